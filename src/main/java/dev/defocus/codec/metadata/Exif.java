package dev.defocus.codec.metadata;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Orientation;
import dev.defocus.image.Resolution;
import org.jspecify.annotations.Nullable;

/** What we take from every file's EXIF. A place is never read. */
public record Exif(Orientation orientation, @Nullable Resolution resolution) {
  public static final String LABEL = "Exif\0\0";
  public static final Exif NONE = new Exif(Orientation.UPRIGHT, null);

  /** Broken EXIF is common, and viewers ignore what they cannot read of it. */
  public static Exif read(Bytes block) {
    Orientation orientation = Orientation.UPRIGHT;
    try {
      var tags = directory(block);
      orientation = tags.orientation();
      return new Exif(orientation, tags.resolution());
    } catch (IndexOutOfBoundsException broken) {
      return new Exif(orientation, null);
    }
  }

  static TiffDirectory directory(Bytes block) {
    return new TiffDirectory(block.has(0, LABEL) ? block.from(LABEL.length()) : block);
  }
}
