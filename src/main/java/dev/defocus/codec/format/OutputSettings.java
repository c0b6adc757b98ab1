package dev.defocus.codec.format;

import dev.defocus.image.SampleType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How a result is to be written, whatever its format.
 *
 * @param sampleType the depth asked for, or null for the input's as far as the format holds it
 * @param background the sRGB colour, as 0xRRGGBB, behind transparency that the format cannot hold
 */
public record OutputSettings(@Nullable SampleType sampleType, int quality, int background)
    implements Serializable {
  public static final OutputSettings DEFAULT = new OutputSettings(null, 90, 0xffffff);

  /** Whether a lossy format is to keep colour at full resolution, and not at half of it. */
  public static boolean keepsFullChroma(int quality) {
    return quality >= 95;
  }

  public OutputSettings withQuality(int other) {
    return new OutputSettings(sampleType, other, background);
  }
}
