package dev.defocus.codec.png;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.codec.format.Window;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * Finds the part of each frame that differs from the frame before it, which is all that need be
 * stored.
 */
final class Changes {
  /** A copy of the last batch's last frame. */
  private final Image last;

  private boolean started;

  Changes(Layout layout, PixelStore store) {
    this.last = Image.blank(layout, store);
  }

  /** The memory that an instance keeps. */
  static Footprint memory(Layout layout) {
    return Footprint.offHeap(layout.bytes());
  }

  /**
   * The rectangle round each frame's changes. The animation's first frame is whole, and one without
   * any change has a single pixel, since a frame cannot be empty.
   */
  List<Window> next(List<Image> frames, Workers workers) {
    List<Window> areas =
        workers.map(
            frames.size(),
            i ->
                i == 0 && !started
                    ? Window.of(last.layout())
                    : between(i == 0 ? last : frames.get(i - 1), frames.get(i), workers));
    last.samples().copyFrom(frames.getLast().samples());
    started = true;
    return areas;
  }

  private static Window between(Image before, Image after, Workers workers) {
    long first = Long.MAX_VALUE;
    long end = 0;
    int top = -1;
    int bottom = 0;
    for (int y = 0; y < after.height(); y++) {
      workers.checkpoint();
      MemorySegment old = before.row(y);
      MemorySegment row = after.row(y);
      long differing = old.mismatch(row);
      if (differing >= 0) {
        long at = row.byteSize();
        while (at > end && old.get(JAVA_BYTE, at - 1) == row.get(JAVA_BYTE, at - 1)) {
          at--;
        }
        first = Math.min(first, differing);
        end = at;
        top = top < 0 ? y : top;
        bottom = y + 1;
      }
    }
    int size = after.layout().pixelBytes();
    return top < 0
        ? new Window(0, 0, 1, 1)
        : new Window(first / size, top, Math.ceilDiv(end, size) - first / size, bottom - top);
  }

  /** One part of an image, which is a copy in the store unless it has the whole width. */
  static Image cut(Image image, Window area, PixelStore store) {
    if (area.width() == image.width()) {
      return image.rows((int) area.top(), (int) area.height());
    }
    Image part = image.blankLike(area.sized(image.layout()), store);
    for (int y = 0; y < part.height(); y++) {
      part.row(y).copyFrom(area.row(image, y));
    }
    return part;
  }
}
