package dev.defocus.codec.spi;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;

/** Writes one format. */
public interface Encoder {
  OutputFormat format();

  /** The memory that encoding takes besides the image itself. */
  Footprint workingMemory(Layout layout);

  /** Writes an image whose channels, depth and colour encoding the format can hold. */
  void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers)
      throws IOException;
}
