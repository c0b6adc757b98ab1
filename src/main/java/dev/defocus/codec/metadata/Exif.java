package dev.defocus.codec.metadata;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Orientation;
import dev.defocus.image.Resolution;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a file's EXIF says about how to show its picture.
 *
 * @param adobeRgb whether it names that colour space, for which cameras embed no profile
 */
public record Exif(Orientation orientation, @Nullable Resolution resolution, boolean adobeRgb) {
  public static final String LABEL = "Exif\0\0";
  public static final Exif NONE = new Exif(Orientation.UPRIGHT, null, false);

  static final int EXIF_DIRECTORY = 34665;
  private static final int COLOUR_SPACE = 40961;
  private static final int INTEROPERABILITY_DIRECTORY = 40965;
  private static final int INTEROPERABILITY_INDEX = 1;

  // Colour spaces. The second is not in the standard.
  private static final int SRGB = 1;
  private static final int ADOBE_RGB = 2;

  /** Broken EXIF is common, and viewers ignore what they cannot read of it. */
  public static Exif read(Bytes block) {
    return readable(() -> directory(block)).map(Exif::of).orElse(NONE);
  }

  /**
   * The TIFF structure in a HEIF item or a JPEG XL box, which starts with that structure's offset.
   */
  public static Bytes inBox(Bytes box) {
    return box.from(4 + box.u32(0));
  }

  public static Exif of(TiffDirectory tags) {
    return new Exif(
        readable(tags::orientation).orElse(Orientation.UPRIGHT),
        readable(tags::resolution).orElse(null),
        readable(() -> cameraTags(tags).filter(Exif::namesAdobeRgb).isPresent()).orElse(false));
  }

  /** What an RGB picture without a profile is in. */
  public ColourEncoding colour() {
    return adobeRgb ? IccWriter.adobeRgb() : ColourEncoding.SRGB;
  }

  private static boolean namesAdobeRgb(TiffDirectory camera) {
    int space = camera.number(COLOUR_SPACE, 0);
    return space == ADOBE_RGB
        || (space != SRGB
            && camera
                .directory(INTEROPERABILITY_DIRECTORY)
                .flatMap(tags -> tags.bytes(INTEROPERABILITY_INDEX))
                .filter(index -> index.has(0, "R03"))
                .isPresent());
  }

  private static <T> Optional<T> readable(Supplier<@Nullable T> reading) {
    try {
      return Optional.ofNullable(reading.get());
    } catch (OutsideFileException broken) {
      return Optional.empty();
    }
  }

  static Optional<TiffDirectory> cameraTags(TiffDirectory main) {
    return main.directory(EXIF_DIRECTORY);
  }

  static TiffDirectory directory(Bytes block) {
    return new TiffDirectory(block.has(0, LABEL) ? block.from(LABEL.length()) : block);
  }
}
