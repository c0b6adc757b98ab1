package dev.defocus.codec;

import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;

/**
 * A depth map or mask whose header has been read.
 *
 * @param stretched whether its file says that it covers the picture, whatever its proportions
 */
public record MapFile(ImageFile file, MapScale scale, boolean stretched) {
  /** A map that was inside a photo, and the picture to use it on. */
  public record WithPicture(MapFile map, ImageFile picture) {}

  public Layout layout() {
    return file.layout();
  }

  /** This map, to be turned after any turn that its own file asks for. */
  public MapFile turned(Orientation further) {
    return new MapFile(file.turned(further), scale, stretched);
  }

  /** The map's layout before any crop that its file asks for, which the decoder must hold. */
  public Layout largest() {
    return file.largest();
  }

  /** The most memory that {@link #decode} holds at once, its result included. */
  public Footprint memory() {
    return file.memory();
  }

  /**
   * Decodes the map and turns it upright. Unlike a picture's, its NaN and infinite samples are
   * kept.
   */
  public Image decode(PixelStore store, Workers workers) {
    return file.decodeAsStored(store, workers);
  }
}
