package dev.defocus.lens.optics;

import dev.defocus.image.Image;
import dev.defocus.image.MapScale;
import dev.defocus.image.PixelStore;

/**
 * A decoded depth map or mask, and what its samples stand for. Reading it fills its holes in place.
 */
public record MapImage(Image image, MapScale scale) {
  public MapImage copyInto(PixelStore store) {
    return new MapImage(image.copyInto(store), scale);
  }
}
