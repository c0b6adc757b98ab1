package dev.defocus.lens;

import dev.defocus.engine.Tolerance;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.kernel.Kernel;

/** All that decides how an image is blurred, which is known before it is decoded. */
public record Setup(
    Layout source,
    ColourEncoding sourceColour,
    Depth resultDepth,
    ColourEncoding resultColour,
    Kernel kernel,
    Optics optics) {
  static Setup of(Image source, Kernel kernel, Optics optics, Image result) {
    return new Setup(
        source.layout(), source.colour(), result.depth(), result.colour(), kernel, optics);
  }

  /** The radius that was asked for, in pixels. */
  double radius() {
    return optics.radius().pixels(source);
  }

  WorkingCurves curves() {
    return WorkingCurves.of(sourceColour, resultColour, optics.gamma());
  }

  Tolerance tolerance() {
    boolean brightLights = source.depth() == Depth.FLOAT || optics.highlights().strength() > 0;
    return Tolerances.of(curves().output(), resultDepth, brightLights);
  }
}
