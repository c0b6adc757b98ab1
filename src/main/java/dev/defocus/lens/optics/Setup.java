package dev.defocus.lens.optics;

import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.Layout;
import dev.defocus.kernel.model.Kernel;

/** All that decides how an image is blurred, which is known before it is decoded. */
public record Setup(
    Layout source,
    ColourEncoding sourceColour,
    Depth resultDepth,
    ColourEncoding resultColour,
    Kernel kernel,
    Optics optics) {}
