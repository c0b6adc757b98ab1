package dev.defocus.lens;

import dev.defocus.image.Image;
import dev.defocus.image.MapScale;

/** A decoded depth map or mask, and what its file says of it. Using it may fill its holes. */
public record MapImage(Image image, MapScale scale) {}
