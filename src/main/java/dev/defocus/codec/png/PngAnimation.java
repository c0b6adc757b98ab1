package dev.defocus.codec.png;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Animation;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Delay;
import dev.defocus.codec.spi.StoredFrame;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Layout;
import java.util.Iterator;
import java.util.Optional;
import java.util.Set;

/**
 * The frames of an animated PNG.
 *
 * @param control the contents of the chunk that gives the numbers of frames and plays
 */
record PngAnimation(PngChunks chunks, Bytes control, PngFrame.Coding coding, Layout canvas)
    implements Animation {
  /** A delay whose denominator is 0 counts so many ticks in a second. */
  private static final int USUAL_TICKS = 100;

  @Override
  public int plays() {
    return Math.clamp(control.u32(4), 0, Integer.MAX_VALUE);
  }

  @Override
  public Cursor frames(Warnings warnings) {
    Iterator<PngChunks.Chunk> all = chunks.all().iterator();
    return new Cursor() {
      private long left = control.u32(0);

      @Override
      public Optional<StoredFrame> next() {
        if (left-- <= 0) {
          return Optional.empty();
        }
        PngChunks.Chunk fields = skipTo(all, Set.of("fcTL"));
        PngChunks.Chunk data = skipTo(all, Set.of("fcTL", "IDAT", "fdAT"));
        if (data.name().equals("fcTL") || data.isImageDataCut()) {
          throw missing();
        }
        return Optional.of(frame(fields.verified(), data, coding, canvas));
      }
    };
  }

  private PngChunks.Chunk skipTo(Iterator<PngChunks.Chunk> all, Set<String> names) {
    while (all.hasNext()) {
      PngChunks.Chunk chunk = all.next();
      if (names.contains(chunk.name())) {
        return chunk;
      }
    }
    throw missing();
  }

  private ImageException missing() {
    return ImageException.damaged(
        PngCodec.FORMAT, "it lacks some of the " + control.u32(0) + " frames that it announces");
  }

  /** Reads a frame from the contents of its control chunk. */
  static StoredFrame frame(
      Bytes fields, PngChunks.Chunk data, PngFrame.Coding coding, Layout canvas) {
    var area = new Window(fields.u32(12), fields.u32(16), fields.u32(4), fields.u32(8));
    if (area.isEmpty() || area.right() > canvas.width() || area.bottom() > canvas.height()) {
      throw ImageException.damaged(PngCodec.FORMAT, "a frame does not fit its canvas");
    }
    return new StoredFrame(
        new PngFrame(coding, area.sized(canvas), data),
        (int) area.left(),
        (int) area.top(),
        new Delay(fields.u16(20), fields.u16(22) == 0 ? USUAL_TICKS : fields.u16(22)),
        fields.u8(25) == 1,
        switch (fields.u8(24)) {
          case 1 -> StoredFrame.Disposal.CLEAR;
          case 2 -> StoredFrame.Disposal.RESTORE;
          default -> StoredFrame.Disposal.KEEP;
        });
  }
}
