package dev.defocus.lens.optics;

import dev.defocus.image.ColourEncoding;
import dev.defocus.image.HdrCurve;
import dev.defocus.image.Layout;
import dev.defocus.image.Primaries;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.kernel.model.Bokeh;
import java.util.Optional;

/**
 * All that decides how an image is blurred, which is known before it is decoded.
 *
 * @param gainPeak the most light that the source's gain map makes of white; 1 if none is applied
 */
public record BlurSpec(
    Layout source,
    ColourEncoding sourceColour,
    double gainPeak,
    SampleType resultType,
    ColourEncoding resultColour,
    DynamicRange dynamicRange,
    Bokeh bokeh,
    BlurOptions options) {
  /** With no gain map. Floats keep their light above white. */
  public BlurSpec(
      Layout source,
      ColourEncoding sourceColour,
      SampleType resultType,
      ColourEncoding resultColour,
      Bokeh bokeh,
      BlurOptions options) {
    DynamicRange dynamicRange =
        resultType == SampleType.FLOAT ? DynamicRange.HDR : DynamicRange.SDR;
    this(source, sourceColour, 1, resultType, resultColour, dynamicRange, bokeh, options);
  }

  public BlurSpec with(Bokeh other) {
    return new BlurSpec(
        source, sourceColour, gainPeak, resultType, resultColour, dynamicRange, other, options);
  }

  /** For the picture that a gain map starts from. */
  public BlurSpec sdr() {
    return new BlurSpec(
        source, sourceColour, 1, resultType, resultColour, DynamicRange.SDR, bokeh, options);
  }

  /** For all of the light, as floats in the result's primaries. */
  public BlurSpec inFloats() {
    var linear = ColourEncoding.of(ToneCurve.LINEAR, resultColour.primaries());
    return new BlurSpec(
        source, sourceColour, gainPeak, SampleType.FLOAT, linear, DynamicRange.HDR, bokeh, options);
  }

  /** The radius that was asked for, in pixels. */
  public double radius() {
    return options.radius().pixels(source);
  }

  /** The most light that a sample of the source can stand for. */
  public double sourcePeak() {
    return source.sampleType() == SampleType.FLOAT
        ? Double.POSITIVE_INFINITY
        : gainPeak * sourceColour.hdrCurve().map(HdrCurve::peak).orElse(1.0);
  }

  /** What takes light to the result's primaries, where they are others. */
  public Optional<Primaries.Conversion> conversion() {
    return source.channels().isGrey()
        ? Optional.empty()
        : Primaries.conversion(sourceColour.primaries(), resultColour.primaries());
  }
}
