package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.work.Checkpoint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * Clipped pixels that touch one another.
 *
 * @param whitest the most light that any of them has in its least channel
 */
record ClippedArea(Region box, long pixels, float whitest) {
  /** An area that is still being gathered, as a node of a union-find forest. */
  private static final class Open {
    Open parent = this;
    int left;
    int top;
    int right;
    int bottom;
    long pixels;
    float whitest;

    Open(int from, int to, int y, float whitest) {
      this.left = from;
      this.top = y;
      this.right = to;
      this.bottom = y + 1;
      this.pixels = (long) to - from;
      this.whitest = whitest;
    }

    Open root() {
      Open node = this;
      while (node.parent != node) {
        node.parent = node.parent.parent;
        node = node.parent;
      }
      return node;
    }

    void absorb(Open other) {
      if (other != this) {
        other.parent = this;
        left = Math.min(left, other.left);
        top = Math.min(top, other.top);
        right = Math.max(right, other.right);
        pixels += other.pixels;
        whitest = Math.max(whitest, other.whitest);
      }
    }
  }

  private record Run(int from, int to, Open area) {}

  /** The most heap that {@link #forEach} takes, for two rows of runs. */
  static long bytes(Layout layout) {
    return 100L * layout.width();
  }

  /** Gives each area of a picture once, in a fixed order. It holds only two rows at a time. */
  static void forEach(Clipping clipping, Consumer<ClippedArea> action) {
    List<Run> above = List.of();
    for (int y = 0; y <= clipping.layout().height(); y++) {
      Checkpoint.pass();
      List<Run> runs = y < clipping.layout().height() ? joined(clipping, y, above) : List.of();
      for (Run run : above) {
        Open area = run.area.root();
        if (area.bottom == y && area.pixels > 0) {
          var box = new Region(area.left, area.top, area.right - area.left, y - area.top);
          action.accept(new ClippedArea(box, area.pixels, area.whitest));
          area.pixels = 0;
        }
      }
      above = runs;
    }
  }

  /** The runs of one row, each joined to those that it touches in the row above. */
  private static List<Run> joined(Clipping clipping, int y, List<Run> above) {
    BitSet row = clipping.row(y);
    List<Run> runs = new ArrayList<>();
    int first = 0;
    for (int from = row.nextSetBit(0); from >= 0; ) {
      int to = row.nextClearBit(from);
      var area = new Open(from, to, y, clipping.whitest(from, to, y));
      while (first < above.size() && above.get(first).to < from) {
        first++;
      }
      for (int n = first; n < above.size() && above.get(n).from <= to; n++) {
        area.absorb(above.get(n).area.root());
      }
      runs.add(new Run(from, to, area));
      from = row.nextSetBit(to);
    }
    return runs;
  }
}
