package dev.defocus.codec.spi;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Writes one format. */
public interface Encoder {
  OutputFormat format();

  /** The memory that encoding takes besides the image itself. */
  Footprint workingMemory(Layout layout, OutputSettings settings);

  /** The memory that encoding takes besides the image and its gain map, where it has one. */
  default Footprint workingMemoryWithGainMap(Layout layout, OutputSettings settings) {
    return workingMemory(layout, settings);
  }

  /** The fixed memory of the worker process that it runs in, if it runs in one. */
  default Footprint processMemory() {
    return Footprint.NONE;
  }

  /** What the server lacks to write the format, in words that follow "needs". */
  default Optional<String> missing() {
    return Optional.empty();
  }

  /** The time that it takes beyond what other encoders do, counted in multiply-adds. */
  default double extraWork(Layout layout, OutputSettings settings) {
    return 0;
  }

  /** Whether it is one long native call, which only the end of a worker process can stop. */
  default boolean needsWorkerProcess() {
    return false;
  }

  /** How it writes animations, if its format holds them. */
  default Optional<AnimationEncoder> animations() {
    return Optional.empty();
  }

  /** Writes an image whose channels, depth and colour encoding the format can hold. */
  void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers)
      throws IOException;
}
