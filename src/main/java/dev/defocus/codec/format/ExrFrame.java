package dev.defocus.codec.format;

import java.io.Serializable;

/**
 * What an OpenEXR file says of a picture and other formats do not.
 *
 * @param pixelAspect the width of a pixel on the screen, over its height
 * @param depthBeside whether the file holds a depth channel besides the picture
 */
public record ExrFrame(Windows windows, double pixelAspect, boolean depthBeside)
    implements Serializable {}
