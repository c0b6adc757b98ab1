package dev.defocus.codec.png;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.AnimationEncoder;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Delay;
import dev.defocus.codec.spi.Timing;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.PixelStores;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.util.List;

/** Writes animated PNG. Each frame replaces the rectangle in which it differs from the last. */
record PngAnimationEncoder(PngEncoder stills) implements AnimationEncoder {
  /** The largest numerator of a delay. */
  private static final int MOST_TICKS = 0xffff;

  @Override
  public Footprint keptMemory(Layout layout) {
    return Changes.memory(layout);
  }

  @Override
  public Footprint frameMemory(Layout layout, OutputSettings settings) {
    return stills.workingMemory(layout, settings).plus(Footprint.offHeap(layout.bytes()));
  }

  @Override
  public double frameWork(Layout layout, OutputSettings settings) {
    return stills.extraWork(layout, settings);
  }

  @Override
  public Writer start(Image first, Timing timing, OutputSettings settings, PixelStore store) {
    return new FileWriter(first, timing, settings.metadata(), new Changes(first.layout(), store));
  }

  private final class FileWriter implements Writer {
    /** Only its layout, colour and resolution are used, since its samples are soon gone. */
    private final Image first;

    private final Timing timing;
    private final Metadata metadata;
    private final Changes changes;
    private int written;

    /** The number of the next chunk that belongs to the animation. */
    private int sequence;

    FileWriter(Image first, Timing timing, Metadata metadata, Changes changes) {
      this.first = first;
      this.timing = timing;
      this.metadata = metadata;
      this.changes = changes;
    }

    @Override
    public void write(List<Image> frames, OutputStream body, Workers workers) throws IOException {
      List<Window> areas = changes.next(frames, workers);
      try (var stores = new PixelStores(frames.size())) {
        List<Bytes> coded =
            workers.map(
                frames.size(),
                i ->
                    stills.compress(
                        Changes.cut(frames.get(i), areas.get(i), stores.get(i)),
                        stores.get(i),
                        workers));
        for (int i = 0; i < frames.size(); i++, written++) {
          body.write(control(areas.get(i), timing.delays().get(written)));
          for (byte[] piece : coded.get(i).pieces()) {
            body.write(written == 0 ? PngChunks.frame("IDAT", piece) : laterData(piece));
          }
        }
      }
      if (written == timing.frames()) {
        body.write(PngEncoder.end());
      }
    }

    /** Its last two bytes stay 0, which says that the frame replaces the canvas and is kept. */
    private byte[] control(Window area, Delay delay) {
      // Only WebP's delays of over a minute, in thousandths of a second, need coarser ticks.
      int coarser = 1;
      while (delay.numerator() / coarser > MOST_TICKS) {
        coarser *= 10;
      }
      return PngChunks.frame(
          "fcTL",
          ByteBuffer.allocate(26)
              .putInt(sequence++)
              .putInt((int) area.width())
              .putInt((int) area.height())
              .putInt((int) area.left())
              .putInt((int) area.top())
              .putShort((short) (delay.numerator() / coarser))
              .putShort((short) (delay.denominator() / coarser))
              .array());
    }

    private byte[] laterData(byte[] piece) {
      return PngChunks.frame(
          "fdAT",
          ByteBuffer.allocate(PngChunks.SEQUENCE_BYTES + piece.length)
              .putInt(sequence++)
              .put(piece)
              .array());
    }

    @Override
    public void head(long bodyBytes, OutputStream out) throws IOException {
      for (byte[] piece : PngEncoder.start(first, metadata)) {
        out.write(piece);
      }
      out.write(
          PngChunks.frame(
              "acTL",
              ByteBuffer.allocate(8).putInt(timing.frames()).putInt(timing.plays()).array()));
    }
  }
}
