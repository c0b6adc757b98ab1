package dev.defocus.codec.spi;

import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.Resolution;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a file says of its first picture, as it is stored. */
public record Header(
    Layout layout, Orientation orientation, ColourEncoding colour, @Nullable Resolution resolution)
    implements Serializable {}
