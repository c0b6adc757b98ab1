package dev.defocus.codec.webp;

import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.AnimationEncoder;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Changes;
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
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes animated WebP. Each frame replaces the rectangle in which it differs from the last, and
 * libwebp codes that as a still.
 *
 * <p>libwebp's own WebPAnimEncoder does not suit blurred frames, at least up to 1.6.0. It leaves
 * out whatever differs little from the frame before, so a slow fade freezes into a ghost. It also
 * joins equal frames, and holds the whole file in memory.
 */
record WebpAnimationEncoder(WebpEncoder stills) implements AnimationEncoder {
  /** libwebp's effort. An animation's size counts for more than a still's, and this halves it. */
  private static final int METHOD = Integer.getInteger("wm", 2);

  private static final double LOSSY_WORK_A_PIXEL = 1000;

  /**
   * A frame starts at a multiple of so many pixels, which must be even. The lossy coder's blocks
   * then stay in place, so that their errors do not flicker.
   */
  private static final int BLOCK = 16;

  private static final int MOST_MILLIS = 0xffffff;
  private static final int MOST_PLAYS = 0xffff;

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
    return settings.lossless()
        ? stills.extraWork(layout, settings)
        : LOSSY_WORK_A_PIXEL * layout.pixels();
  }

  @Override
  public Writer start(Image first, Timing timing, OutputSettings settings, PixelStore store) {
    return new FileWriter(first, timing, settings, new Changes(first.layout(), store));
  }

  private static final class FileWriter implements Writer {
    private final Layout layout;
    private final ColourEncoding colour;
    private final int[] millis;
    private final int plays;
    private final OutputSettings settings;
    private final List<WebpChunks.Chunk> metadata;
    private final Changes changes;
    private int written;
    private boolean hasAlpha;

    FileWriter(Image first, Timing timing, OutputSettings settings, Changes changes) {
      this.layout = first.layout();
      this.colour = first.colour();
      this.millis = timing.inTicks(1000, MOST_MILLIS);
      this.plays = Math.min(timing.plays(), MOST_PLAYS);
      this.settings = settings;
      this.metadata = WebpEncoder.metadata(settings.metadata());
      this.changes = changes;
    }

    @Override
    public void write(List<Image> frames, OutputStream body, Workers workers) throws IOException {
      List<Window> areas = changes.next(frames, workers).stream().map(this::inBlocks).toList();
      List<WebpFrame> coded =
          workers.map(frames.size(), i -> code(frames.get(i), areas.get(i), workers));
      for (int i = 0; i < frames.size(); i++, written++) {
        write(coded.get(i), areas.get(i), body);
      }
      if (written == millis.length) {
        Bytes.write(WebpChunks.pieces(metadata), body);
      }
    }

    private Window inBlocks(Window area) {
      long left = area.left() / BLOCK * BLOCK;
      long top = area.top() / BLOCK * BLOCK;
      return new Window(
              left,
              top,
              Math.ceilDiv(area.right(), BLOCK) * BLOCK - left,
              Math.ceilDiv(area.bottom(), BLOCK) * BLOCK - top)
          .within(Window.of(layout));
    }

    private WebpFrame code(Image frame, Window area, Workers workers) {
      try (var store = PixelStore.forOneThread()) {
        return WebpEncoder.code(Changes.cut(frame, area, store), settings, METHOD, workers);
      }
    }

    private void write(WebpFrame coded, Window area, OutputStream body) throws IOException {
      hasAlpha |= coded.layout().channels().hasAlpha();
      ByteBuffer fields = WebpChunks.buffer(WebpAnimation.FIELD_BYTES);
      WebpChunks.putU24(
          fields,
          area.left() / 2,
          area.top() / 2,
          area.width() - 1,
          area.height() - 1,
          millis[written]);
      fields.put((byte) WebpAnimation.REPLACES);
      WebpChunks.header("ANMF", fields.capacity() + WebpChunks.storedBytes(coded.chunks()))
          .writeTo(body);
      body.write(fields.array());
      Bytes.write(WebpChunks.pieces(coded.chunks()), body);
    }

    @Override
    public void head(long bodyBytes, OutputStream out) throws IOException {
      List<WebpChunks.Chunk> chunks = new ArrayList<>(WebpEncoder.profile(colour));
      // The four bytes before the plays are the background, which is transparent.
      chunks.add(
          new WebpChunks.Chunk(
              "ANIM", new Bytes(WebpChunks.buffer(6).putShort(4, (short) plays).array())));
      chunks.addFirst(
          WebpChunks.extendedHeader(
              layout.with(Channels.of(false, hasAlpha)),
              Stream.concat(chunks.stream(), metadata.stream()).toList()));
      Bytes.write(WebpChunks.start(chunks, bodyBytes), out);
    }
  }
}
