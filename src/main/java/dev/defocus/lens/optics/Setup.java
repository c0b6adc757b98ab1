package dev.defocus.lens.optics;

import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.Layout;
import dev.defocus.kernel.model.Bokeh;

/** All that decides how an image is blurred, which is known before it is decoded. */
public record Setup(
    Layout source,
    ColourEncoding sourceColour,
    Depth resultDepth,
    ColourEncoding resultColour,
    Bokeh bokeh,
    Optics optics) {
  public Setup with(Bokeh other) {
    return new Setup(source, sourceColour, resultDepth, resultColour, other, optics);
  }
}
