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
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the blocks of each frame that must be drawn anew. A block is compared with what it was when
 * it was last drawn, and not with the frame before, so small changes cannot add up unseen.
 */
final class Patches {
  /** The side of a block. It is that of the lossy coder's own, which thus stay in place. */
  private static final int BLOCK = 16;

  /**
   * A lossy frame leaves a block as it is if no sample differs by more levels than this, nor their
   * mean by more than a quarter of it. Lossy coding itself errs by more, at any quality.
   */
  private static final int LOSSY_TOLERANCE = 2;

  /**
   * The canvas also shows through so many pixels round a block that is left as it is. libwebp gives
   * such a block any colour, which would stain the pixels beside it.
   */
  private static final int MARGIN = 2;

  /**
   * A part of a frame that is drawn over the canvas.
   *
   * @param blends whether the canvas shows through its transparent pixels
   */
  record Patch(Window area, Image pixels, boolean blends) {}

  /** Each pixel as it was last drawn, before it was coded. */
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

  /** The patch's pixels are allocated in the store. */
  Patch next(Image frame, PixelStore store, Workers workers) {
    var changed = new BitSet();
    for (int block = 0; block < columns * rows; block++) {
      workers.checkpoint();
      changed.set(block, !started || differs(frame, withMargin(block)));
    }
    started = true;
    // A frame cannot be empty.
    if (changed.isEmpty()) {
      changed.set(0);
    }
    Window area = changed.stream().mapToObj(this::place).reduce(Window::around).orElseThrow();
    List<Window> holes =
        IntStream.range(0, columns * rows)
            .filter(block -> !changed.get(block) && !place(block).within(area).isEmpty())
            .mapToObj(block -> withMargin(block).within(area).from(area))
            .toList();
    // Blending cannot make a pixel more transparent, so such a frame replaces its whole area.
    boolean blends =
        !holes.isEmpty() && changed.stream().allMatch(block -> isOpaque(frame, place(block)));
    Layout sized = area.sized(frame.layout());
    Image pixels = Image.blank(blends ? sized.with(Channels.RGBA) : sized, store);
    copy(frame, area, pixels, workers);
    if (blends) {
      holes.forEach(hole -> makeTransparent(pixels, hole));
    }
    var patch = new Patch(area, pixels, blends);
    remember(frame, patch, workers);
    return patch;
  }

  private static void copy(Image frame, Window area, Image into, Workers workers) {
    workers.forEachRow(
        into.height(),
        y -> {
          int[] row = new int[into.width()];
          Argb.get(frame, (int) area.left(), (int) area.top() + y, row);
          Argb.put(row, 0, y, into);
        });
  }

  private static void makeTransparent(Image pixels, Window hole) {
    for (int y = 0; y < hole.height(); y++) {
      MemorySegment row = hole.row(pixels, y);
      for (long at = 3; at < row.byteSize(); at += 4) {
        row.set(JAVA_BYTE, at, (byte) 0);
      }
    }
  }

  /** Notes the frame's own values wherever the patch draws. */
  private void remember(Image frame, Patch patch, Workers workers) {
    Window area = patch.area();
    int size = frame.layout().pixelBytes();
    workers.forEachRow(
        (int) area.height(),
        y -> {
          MemorySegment own = patch.pixels().row(y);
          MemorySegment from = area.row(frame, y);
          MemorySegment to = area.row(drawn, y);
          for (long start = 0, end = 0; start < area.width(); start = ++end) {
            while (end < area.width()
                && (!patch.blends() || own.get(JAVA_BYTE, 4 * end + 3) != 0)) {
              end++;
            }
            if (end > start) {
              MemorySegment.copy(from, start * size, to, start * size, (end - start) * size);
            }
          }
        });
  }

  private Window withMargin(int block) {
    return place(block).grow(MARGIN, MARGIN).within(Window.of(drawn.layout()));
  }

  private Window place(int block) {
    return new Window((long) block % columns * BLOCK, (long) block / columns * BLOCK, BLOCK, BLOCK)
        .within(Window.of(drawn.layout()));
  }

  private boolean differs(Image frame, Window place) {
    boolean hasAlpha = frame.channels().hasAlpha();
    long sum = 0;
    for (int y = 0; y < place.height(); y++) {
      MemorySegment before = place.row(drawn, y);
      MemorySegment after = place.row(frame, y);
      for (long at = before.mismatch(after); at >= 0 && at < after.byteSize(); at++) {
        int difference =
            Math.abs((before.get(JAVA_BYTE, at) & 0xff) - (after.get(JAVA_BYTE, at) & 0xff));
        // Alpha is coded without loss, so it has no tolerance.
        if (difference > (hasAlpha && at % 4 == 3 ? 0 : tolerance)) {
          return true;
        }
        sum += difference;
      }
    }
    return 4 * sum > tolerance * place.sized(frame.layout()).bytes();
  }

  private static boolean isOpaque(Image frame, Window place) {
    for (int y = 0; y < place.height() && frame.channels().hasAlpha(); y++) {
      MemorySegment row = place.row(frame, y);
      for (long at = 3; at < row.byteSize(); at += 4) {
        if (row.get(JAVA_BYTE, at) != -1) {
          return false;
        }
      }
    }
    return true;
  }
}
