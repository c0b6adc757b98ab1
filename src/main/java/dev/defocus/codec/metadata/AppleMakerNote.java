package dev.defocus.codec.metadata;

import dev.defocus.codec.spi.Bytes;
import java.util.Optional;

/** Where iPhones before iOS 18 state the strength of their gain maps. */
final class AppleMakerNote {
  private static final int MAKER_NOTE = 37500;
  private static final int DIRECTORY_START = 14;
  private static final int HEADROOM = 33;
  private static final int GAIN = 48;

  private AppleMakerNote() {}

  /** By the rule in Apple's "Applying Apple HDR effect to your photos". NaN if it is not stated. */
  static double headroom(Bytes exif) {
    Optional<TiffDirectory> note =
        Exif.cameraTags(Exif.directory(exif))
            .flatMap(tags -> tags.bytes(MAKER_NOTE))
            .filter(bytes -> bytes.has(0, "Apple iOS"))
            .map(bytes -> new TiffDirectory(new Bytes(bytes.segment()), DIRECTORY_START))
            .filter(tags -> tags.has(HEADROOM));
    if (note.isEmpty()) {
      return Double.NaN;
    }
    boolean low = fraction(note.get(), HEADROOM) < 1;
    double gain = fraction(note.get(), GAIN);
    double stops =
        gain <= 0.01
            ? (low ? 1.8 - 20 * gain : 3 - 70 * gain)
            : (low ? 1.601 - 0.101 * gain : 2.303 - 0.303 * gain);
    return Math.pow(2, Math.max(stops, 0));
  }

  private static double fraction(TiffDirectory tags, int tag) {
    return tags.bytes(tag).map(value -> (double) value.s32(0) / value.s32(4)).orElse(0.0);
  }
}
