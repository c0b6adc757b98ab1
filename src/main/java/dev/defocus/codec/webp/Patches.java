package dev.defocus.codec.webp;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Argb;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the blocks of each frame that must be drawn anew. A block is compared with what it was when
 * it was last drawn, and not with the frame before, so small changes cannot add up unseen.
 */
final class Patches {
  /** The side of a block. It is that of the lossy coder's own, which thus stay in place. */
  static final int BLOCK = 16;

  /**
   * A lossy frame leaves a block as it is if no sample differs by more levels than this, nor their
   * mean by more than a quarter of it. Lossy coding itself errs by more, at any quality.
   */
  private static final int LOSSY_TOLERANCE = 2;

  /**
   * A part of a frame that is drawn over the canvas.
   *
   * @param kept the blocks within the area, by their numbers, where the canvas shows through
   */
  record Patch(Window area, BitSet kept) {
    boolean blends() {
      return !kept.isEmpty();
    }
  }

  /** Each block as it was last drawn, before it was coded. */
  private final Image drawn;

  private final int columns;
  private final int rows;
  private final int tolerance;
  private boolean started;

  Patches(Layout layout, boolean lossless, PixelStore store) {
    this.drawn = Image.blank(layout, store);
    this.columns = Math.ceilDiv(layout.width(), BLOCK);
    this.rows = Math.ceilDiv(layout.height(), BLOCK);
    this.tolerance = lossless ? 0 : LOSSY_TOLERANCE;
  }

  Patch next(Image frame, Workers workers) {
    var changed = new BitSet();
    for (int block = 0; block < columns * rows; block++) {
      workers.checkpoint();
      changed.set(block, !started || differs(frame, place(block)));
    }
    started = true;
    // A frame cannot be empty.
    if (changed.isEmpty()) {
      changed.set(0);
    }
    Window area = changed.stream().mapToObj(this::place).reduce(Window::around).orElseThrow();
    // Blending cannot make a pixel more transparent, so such a frame replaces its whole area.
    boolean blends = changed.stream().allMatch(block -> isOpaque(frame, place(block)));
    var kept = new BitSet();
    for (int block = 0; block < columns * rows; block++) {
      Window place = place(block);
      if (place.within(area).isEmpty()) {
        continue;
      }
      if (blends && !changed.get(block)) {
        kept.set(block);
      } else {
        for (int y = 0; y < place.height(); y++) {
          row(drawn, place, y).copyFrom(row(frame, place, y));
        }
      }
    }
    return new Patch(area, kept);
  }

  /** The patch's pixels, which are transparent where the canvas is kept. Any thread may call it. */
  Image cut(Image frame, Patch patch, PixelStore store) {
    Window area = patch.area();
    Layout sized = area.sized(frame.layout());
    Image part = Image.blank(patch.blends() ? sized.with(Channels.RGBA) : sized, store);
    Image source = frame.rows((int) area.top(), part.height());
    int[] whole = new int[frame.width()];
    for (int y = 0; y < part.height(); y++) {
      Argb.get(source, y, whole);
      int first = (int) (area.top() + y) / BLOCK * columns;
      for (int x = 0; x < whole.length; x++) {
        whole[x] &= patch.kept().get(first + x / BLOCK) ? ~Argb.BLACK : -1;
      }
      Argb.put(Arrays.copyOfRange(whole, (int) area.left(), (int) area.right()), 0, y, part);
    }
    return part;
  }

  private Window place(int block) {
    return new Window((long) block % columns * BLOCK, (long) block / columns * BLOCK, BLOCK, BLOCK)
        .within(Window.of(drawn.layout()));
  }

  private static MemorySegment row(Image image, Window place, int y) {
    return image.run((int) place.left(), (int) place.top() + y, (int) place.width());
  }

  private boolean differs(Image frame, Window place) {
    long sum = 0;
    for (int y = 0; y < place.height(); y++) {
      MemorySegment before = row(drawn, place, y);
      MemorySegment after = row(frame, place, y);
      for (long at = before.mismatch(after); at >= 0 && at < after.byteSize(); at++) {
        int difference =
            Math.abs((before.get(JAVA_BYTE, at) & 0xff) - (after.get(JAVA_BYTE, at) & 0xff));
        if (difference > tolerance) {
          return true;
        }
        sum += difference;
      }
    }
    return 4 * sum > tolerance * place.sized(frame.layout()).bytes();
  }

  private static boolean isOpaque(Image frame, Window place) {
    for (int y = 0; y < place.height() && frame.channels().hasAlpha(); y++) {
      MemorySegment row = row(frame, place, y);
      for (long at = 3; at < row.byteSize(); at += 4) {
        if (row.get(JAVA_BYTE, at) != -1) {
          return false;
        }
      }
    }
    return true;
  }
}
