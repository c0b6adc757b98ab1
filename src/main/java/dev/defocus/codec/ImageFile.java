package dev.defocus.codec;

import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;

/** A file whose header has been read, and nothing large allocated for it yet. */
public interface ImageFile {
  Format format();

  /** What {@link #decode} will give. */
  Layout layout();

  /** The first picture in the file. */
  Image decode(PixelStore store, Workers workers);
}
