package dev.defocus.codec.isolation;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.process.ProcessPool;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.OutputStream;
import java.util.Optional;

/** An encoder that runs in a worker process, which gets a copy of the image. */
public record IsolatedEncoder(Encoder encoder, ProcessPool pool) implements Encoder {

  @Override
  public OutputFormat format() {
    return encoder.format();
  }

  @Override
  public Footprint workingMemory(Layout layout, OutputSettings settings) {
    return Footprint.offHeap(layout.bytes() + encoder.workingMemory(layout, settings).total());
  }

  @Override
  public Footprint processMemory() {
    return Footprint.offHeap(pool.workerBytes());
  }

  @Override
  public Optional<String> missing() {
    return encoder.missing();
  }

  @Override
  public double extraWork(Layout layout, OutputSettings settings) {
    return encoder.extraWork(layout, settings);
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers) {

    new CodecClient(pool, format().format())
        .encode(image, settings, out, workingMemory(image.layout(), settings).total(), workers);
  }
}
