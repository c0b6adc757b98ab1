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
 * Everything that decides how an image is blurred. It is known from the file's header, before the
 * pixels are decoded.
 *
 * @param gainPeak the largest factor by which the source's gain map brightens a pixel, or 1 if no
 *     gain map is applied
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
  /** A spec without a gain map, in which only a float result keeps light above white. */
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

  BlurSpec with(Layout otherSource, BlurOptions otherOptions) {
    return new BlurSpec(
        otherSource,
        sourceColour,
        gainPeak,
        resultType,
        resultColour,
        dynamicRange,
        bokeh,
        otherOptions);
  }

  /** The spec for a source of this size that is converted alike, but not blurred or adjusted. */
  public BlurSpec sharp(Layout size) {
    return with(size, BlurOptions.ofRadius(0));
  }

  /** The spec for the SDR base picture of a result that has a gain map. */
  public BlurSpec sdr() {
    return new BlurSpec(
        source, sourceColour, 1, resultType, resultColour, DynamicRange.SDR, bokeh, options);
  }

  /** The spec for the whole dynamic range, as linear floats in the result's primaries. */
  public BlurSpec inFloats() {
    var linear = ColourEncoding.of(ToneCurve.LINEAR, resultColour.primaries());
    return new BlurSpec(
        source, sourceColour, gainPeak, SampleType.FLOAT, linear, DynamicRange.HDR, bokeh, options);
  }

  /** The radius that was asked for, in pixels. */
  public double radius() {
    return options.radius().pixels(source);
  }

  /** The most light that a sample of the source can stand for, with white as 1. */
  public double sourcePeak() {
    return source.sampleType() == SampleType.FLOAT
        ? Double.POSITIVE_INFINITY
        : gainPeak * sourceColour.hdrCurve().map(HdrCurve::peak).orElse(1.0);
  }

  /** The conversion from the source's primaries to the result's, or empty if none is needed. */
  public Optional<Primaries.Conversion> conversion() {
    return source.channels().isGrey()
        ? Optional.empty()
        : Primaries.conversion(sourceColour.primaries(), resultColour.primaries());
  }
}
