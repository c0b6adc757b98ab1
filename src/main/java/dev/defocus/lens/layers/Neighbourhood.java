package dev.defocus.lens.layers;

import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.ExtendedReader;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.lens.blur.RenderContext;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * The levels and light of a block of the image and of a margin around it. Pixels beyond the image
 * repeat its border. Light is read only for the rows that need it. An instance serves one thread.
 */
final class Neighbourhood {
  static final int MARGIN = 3;

  private final RowReader light;
  private final RowReader levelReader;
  private final float[][] levels;
  private final float[][][] colours;
  private final BitSet lit = new BitSet();
  private final float[] nearest;
  private Region area = new Region(0, 0, 0, 0);

  /** Creates buffers for blocks of up to {@code width} by {@code height} pixels. */
  Neighbourhood(RenderContext context, LevelPlane plane, int width, int height) {
    Region whole = context.whole();
    var run = new LevelPlane.Run();
    RowReader inside =
        (x, y, length, into, at) -> {
          plane.read(x, y, length, run);
          System.arraycopy(run.levels, 0, into[0], at, length);
        };
    this.levelReader = new ExtendedReader(inside, whole.width(), whole.height(), Edge.CLAMP);
    this.light = new ExtendedReader(context.light(), whole.width(), whole.height(), Edge.CLAMP);
    this.levels = new float[height + 2 * MARGIN][width + 2 * MARGIN];
    this.colours = new float[levels.length][context.channels()][levels[0].length];
    this.nearest = new float[levels[0].length];
  }

  void moveTo(Region block) {
    area = block.grow(MARGIN, MARGIN);
    lit.clear();
    for (int j = 0; j < area.height(); j++) {
      levelReader.read(area.x(), area.y() + j, area.width(), new float[][] {levels[j]}, 0);
    }
  }

  /** The index of an image column in the rows that this class returns. */
  int index(int x) {
    return x - area.x();
  }

  float[] levels(int y) {
    return levels[y - area.y()];
  }

  float[][] light(int y) {
    int j = y - area.y();
    if (!lit.get(j)) {
      light.read(area.x(), y, area.width(), colours[j], 0);
      lit.set(j);
    }
    return colours[j];
  }

  /**
   * Calls the action for each column at which row y lies more than {@code step} levels behind a
   * neighbouring pixel.
   */
  void forColumnsBehind(int y, float step, IntConsumer action) {
    float[] own = levels(y);
    float[] above = levels(y - 1);
    float[] below = levels(y + 1);
    float[] nearest = this.nearest;
    for (int i = 0; i < nearest.length; i++) {
      nearest[i] = Math.max(own[i], Math.max(above[i], below[i]));
    }
    for (int i = MARGIN; i < area.width() - MARGIN; i++) {
      float limit = own[i] + step;
      if (nearest[i - 1] > limit || nearest[i] > limit || nearest[i + 1] > limit) {
        action.accept(area.x() + i);
      }
    }
  }
}
