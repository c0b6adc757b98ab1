package dev.defocus.lens.optics;

import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.HdrCurve;
import dev.defocus.image.Layout;
import dev.defocus.image.Primaries;
import dev.defocus.image.ToneCurve;
import dev.defocus.kernel.model.Bokeh;
import java.util.Optional;

/**
 * All that decides how an image is blurred, which is known before it is decoded.
 *
 * @param gainPeak the most light that the source's gain map makes of white; 1 if none is applied
 */
public record Setup(
    Layout source,
    ColourEncoding sourceColour,
    double gainPeak,
    Depth resultDepth,
    ColourEncoding resultColour,
    AboveWhite aboveWhite,
    Bokeh bokeh,
    Optics optics) {
  /** With no gain map. Floats keep their light above white. */
  public Setup(
      Layout source,
      ColourEncoding sourceColour,
      Depth resultDepth,
      ColourEncoding resultColour,
      Bokeh bokeh,
      Optics optics) {
    AboveWhite aboveWhite = resultDepth == Depth.FLOAT ? AboveWhite.KEPT : AboveWhite.LOST;
    this(source, sourceColour, 1, resultDepth, resultColour, aboveWhite, bokeh, optics);
  }

  public Setup with(Bokeh other) {
    return new Setup(
        source, sourceColour, gainPeak, resultDepth, resultColour, aboveWhite, other, optics);
  }

  /** For the picture that a gain map starts from. */
  public Setup ordinary() {
    return new Setup(
        source, sourceColour, 1, resultDepth, resultColour, AboveWhite.LOST, bokeh, optics);
  }

  /** For all of the light, as floats in the result's primaries. */
  public Setup inFloats() {
    var linear = ColourEncoding.of(ToneCurve.LINEAR, resultColour.primaries());
    return new Setup(
        source, sourceColour, gainPeak, Depth.FLOAT, linear, AboveWhite.KEPT, bokeh, optics);
  }

  /** The radius that was asked for, in pixels. */
  public double radius() {
    return optics.radius().pixels(source);
  }

  /** The most light that a sample of the source can stand for. */
  public double sourcePeak() {
    return source.depth() == Depth.FLOAT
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
