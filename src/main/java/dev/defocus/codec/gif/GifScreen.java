package dev.defocus.codec.gif;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.Window;
import dev.defocus.codec.palette.Palette;
import dev.defocus.codec.spi.Argb;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.work.Checkpoint;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps track of what a viewer shows, so that each frame holds only what changes. A pixel whose
 * true colour stays the same is never drawn again, even if the palette changes.
 */
final class GifScreen {
  /**
   * The heap that an instance holds for each pixel: its two colours, and the last frame's index.
   */
  static final int BYTES_A_PIXEL = 9;

  /** The colour of a transparent pixel, which no other has. */
  private static final int CLEAR = 0;

  /**
   * A shorter run of unchanged pixels is drawn again, since gaps would compress worse than the
   * dither.
   */
  private static final int LEAST_RUN = 6;

  private final int width;
  private final int height;

  /** Each pixel as it is shown. */
  private final int[] shown;

  /** Each pixel of the last frame, before it was dithered. */
  private final int[] meant;

  /** The last frame, which is not final until the next one shows what must be cleared. */
  private @Nullable IndexedFrame pending;

  GifScreen(Layout layout) {
    this.width = layout.width();
    this.height = layout.height();
    this.shown = new int[width * height];
    this.meant = new int[width * height];
  }

  /**
   * Shows a frame, and gives the one before it, which is now final.
   *
   * @param indices the dithered picture, in which the pixels that stay as they are become
   *     transparent
   */
  Optional<IndexedFrame> show(Image picture, byte[] indices, Palette palette) {
    Optional<IndexedFrame> before =
        Optional.ofNullable(pending).map(last -> clearFor(indices, (byte) palette.size(), last));
    Window changed = draw(picture, indices, palette);
    // The first frame is whole, since some viewers take the size of the canvas from it.
    Window area = before.isEmpty() ? new Window(0, 0, width, height) : changed;
    pending = new IndexedFrame(indices, width, palette, area, false);
    return before;
  }

  IndexedFrame last() {
    return requireNonNull(pending);
  }

  /** A frame cannot make a pixel transparent, so the frame before it must clear that place. */
  private IndexedFrame clearFor(byte[] next, byte transparent, IndexedFrame last) {
    var vanishing = new Bounds();
    for (int y = 0, at = 0; y < height; y++) {
      Checkpoint.pass();
      for (int x = 0; x < width; x++, at++) {
        if (next[at] == transparent && shown[at] != CLEAR) {
          vanishing.add(x, y);
        }
      }
    }
    if (vanishing.isEmpty()) {
      return last;
    }
    IndexedFrame clearing = last.clearing(vanishing.window());
    Window area = clearing.area();
    for (long y = area.top(); y < area.bottom(); y++) {
      Arrays.fill(shown, (int) (y * width + area.left()), (int) (y * width + area.right()), CLEAR);
    }
    return clearing;
  }

  private Window draw(Image picture, byte[] indices, Palette palette) {
    byte transparent = (byte) palette.size();
    var drawn = new Bounds();
    int[] row = new int[width];
    for (int y = 0, at = 0; y < height; y++) {
      Checkpoint.pass();
      Argb.get(picture, 0, y, row);
      int unchangedFrom = at;
      for (int x = 0; x < width; x++, at++) {
        int colour =
            indices[at] == transparent ? CLEAR : Argb.BLACK | palette.colour(indices[at] & 0xff);
        if (colour != shown[at] && row[x] == meant[at] && shown[at] != CLEAR) {
          indices[at] = transparent;
        } else if (colour != shown[at]) {
          leaveOut(indices, unchangedFrom, at, transparent);
          unchangedFrom = at + 1;
          shown[at] = colour;
          drawn.add(x, y);
        }
        meant[at] = row[x];
      }
      leaveOut(indices, unchangedFrom, at, transparent);
    }
    return drawn.isEmpty() ? new Window(0, 0, 1, 1) : drawn.window();
  }

  private static void leaveOut(byte[] indices, int from, int to, byte transparent) {
    if (to - from >= LEAST_RUN) {
      Arrays.fill(indices, from, to, transparent);
    }
  }

  /** The rectangle round some pixels, which are added row by row. */
  private static final class Bounds {
    private int left = Integer.MAX_VALUE;
    private int top = Integer.MAX_VALUE;
    private int right;
    private int bottom;

    void add(int x, int y) {
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }

    boolean isEmpty() {
      return bottom == 0;
    }

    Window window() {
      return new Window(left, top, right - left, bottom - top);
    }
  }
}
