package dev.defocus.codec.helper;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Consumer;

/** An encoder that runs in helpers. */
public record IsolatedEncoder(Encoder encoder, ProcessPool pool) implements Encoder {

  @Override
  public OutputFormat format() {
    return encoder.format();
  }

  @Override
  public Footprint workingMemory(Layout layout) {
    return Footprint.offHeap(
        ProcessPool.WORKER_BYTES + layout.bytes() + encoder.workingMemory(layout).total());
  }

  @Override
  public Optional<String> missing() {
    return encoder.missing();
  }

  @Override
  public double extraWork(Layout layout) {
    return encoder.extraWork(layout);
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers) {
    Consumer<byte[]> writing =
        piece -> {
          try {
            out.write(piece);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    new CodecClient(pool, format().format())
        .encode(image, settings, writing, workingMemory(image.layout()).total(), workers);
  }
}
