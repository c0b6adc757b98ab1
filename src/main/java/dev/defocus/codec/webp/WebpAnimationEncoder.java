package dev.defocus.codec.webp;

import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.AnimationEncoder;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Timing;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes animated WebP. Each frame holds only the blocks that have changed, and libwebp codes those
 * as a still.
 *
 * <p>libwebp's own WebPAnimEncoder does not suit blurred frames, at least up to 1.6.0. It leaves
 * out whatever differs little from the frame before, so a slow fade freezes into a ghost. It also
 * joins equal frames, and holds the whole file in memory.
 */
record WebpAnimationEncoder(WebpEncoder stills) implements AnimationEncoder {
  /** libwebp's effort. An animation is large, so it gets more than a still does. */
  private static final int METHOD = 2;

  private static final double LOSSY_WORK_A_PIXEL = 1000;

  private static final int MOST_MILLIS = 0xffffff;
  private static final int MOST_PLAYS = 0xffff;

  @Override
  public Footprint keptMemory(Layout layout) {
    return Footprint.offHeap(layout.bytes());
  }

  @Override
  public Footprint frameMemory(Layout layout, OutputSettings settings) {
    Layout patch = layout.with(Channels.RGBA);
    return stills.workingMemory(patch, settings).plus(Footprint.offHeap(patch.bytes()));
  }

  @Override
  public double frameWork(Layout layout, OutputSettings settings) {
    return settings.lossless()
        ? stills.extraWork(layout, settings)
        : LOSSY_WORK_A_PIXEL * layout.pixels();
  }

  @Override
  public Writer start(Image first, Timing timing, OutputSettings settings, PixelStore store) {
    return new FileWriter(
        first, timing, settings, new Patches(first.layout(), settings.lossless(), store));
  }

  private static final class FileWriter implements Writer {
    private final Layout layout;
    private final ColourEncoding colour;
    private final int[] millis;
    private final int plays;
    private final OutputSettings settings;
    private final List<WebpChunks.Chunk> metadata;
    private final Patches patches;
    private int written;
    private boolean hasAlpha;

    FileWriter(Image first, Timing timing, OutputSettings settings, Patches patches) {
      this.layout = first.layout();
      this.colour = first.colour();
      this.millis = timing.inTicks(1000, MOST_MILLIS);
      this.plays = Math.min(timing.plays(), MOST_PLAYS);
      this.settings = settings;
      this.metadata = WebpEncoder.metadata(settings.metadata());
      this.patches = patches;
    }

    @Override
    public void write(List<Image> frames, OutputStream body, Workers workers) throws IOException {
      try (var store = new PixelStore()) {
        List<Patches.Patch> parts =
            frames.stream().map(frame -> patches.next(frame, store, workers)).toList();
        List<WebpFrame> coded =
            workers.map(
                parts.size(),
                i -> WebpEncoder.code(parts.get(i).pixels(), settings, METHOD, workers));
        for (int i = 0; i < parts.size(); i++, written++) {
          write(coded.get(i), parts.get(i), body);
        }
      }
      if (written == millis.length) {
        Bytes.write(WebpChunks.pieces(metadata), body);
      }
    }

    private void write(WebpFrame coded, Patches.Patch patch, OutputStream body) throws IOException {
      Window area = patch.area();
      hasAlpha |= coded.layout().channels().hasAlpha();
      WebpChunks.header("ANMF", WebpAnimation.FIELD_BYTES + WebpChunks.storedBytes(coded.chunks()))
          .writeTo(body);
      body.write(
          WebpChunks.threeBytesEach(
              area.left() / 2,
              area.top() / 2,
              area.width() - 1,
              area.height() - 1,
              millis[written]));
      body.write(patch.blends() ? 0 : WebpAnimation.REPLACES);
      Bytes.write(WebpChunks.pieces(coded.chunks()), body);
    }

    @Override
    public void head(long bodyBytes, OutputStream out) throws IOException {
      List<WebpChunks.Chunk> chunks = new ArrayList<>(WebpEncoder.profile(colour));
      // The four bytes before the plays are the background, which is transparent.
      chunks.add(
          new WebpChunks.Chunk(
              "ANIM", new Bytes(Bytes.littleEndianBuffer(6).putShort(4, (short) plays).array())));
      chunks.addFirst(
          WebpChunks.extendedHeader(
              layout.with(Channels.of(false, hasAlpha)),
              Stream.concat(chunks.stream(), metadata.stream()).toList()));
      Bytes.write(WebpChunks.start(chunks, bodyBytes), out);
    }
  }
}
