package dev.defocus.codec.format;

import dev.defocus.image.SampleType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How a result is to be written, whatever its format.
 *
 * @param sampleType the depth asked for, or null for the input's as far as the format holds it
 * @param lossless whether a format that has the choice is to keep every sample
 * @param background the sRGB colour, as 0xRRGGBB, behind transparency that the format cannot hold
 * @param metadata what the file is to say about its picture
 * @param windows those of an OpenEXR file, whose whole the image fills, or null for a plain picture
 */
public record OutputSettings(
    @Nullable SampleType sampleType,
    int quality,
    boolean lossless,
    int background,
    ColourSpace colourSpace,
    Metadata metadata,
    @Nullable Windows windows)
    implements Serializable {
  public static final OutputSettings DEFAULT =
      new OutputSettings(null, 90, false, 0xffffff, ColourSpace.KEEP, Metadata.NONE, null);

  /** The colours that the result's values stand for. */
  public enum ColourSpace {
    /** The input's, as far as the format can state them. */
    KEEP,
    /** Those of sRGB, which needs no profile. */
    SRGB
  }

  /** Whether a lossy format is to keep colour at full resolution, and not at half of it. */
  public static boolean keepsFullChroma(int quality) {
    return quality >= 95;
  }

  public OutputSettings withQuality(int other) {
    return new OutputSettings(
        sampleType, other, lossless, background, colourSpace, metadata, windows);
  }

  public OutputSettings with(SampleType other) {
    return new OutputSettings(other, quality, lossless, background, colourSpace, metadata, windows);
  }

  public OutputSettings with(Metadata other) {
    return new OutputSettings(
        sampleType, quality, lossless, background, colourSpace, other, windows);
  }

  public OutputSettings with(Windows other) {
    return new OutputSettings(
        sampleType, quality, lossless, background, colourSpace, metadata, other);
  }
}
