package dev.defocus.lens.levels;

import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.ExtendedReader;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * The levels and light of a block of the image and of a margin around it. Pixels beyond the image
 * repeat its border. Light is read only for the rows that need it. An instance serves one thread.
 */
final class Neighbourhood {
  static final int MARGIN = 3;

  private static final int BLOCK_WIDTH = 128;

  private final RowReader light;
  private final RowReader levelReader;
  private final float[][] levels;
  private final float[][][] colours;
  private final BitSet lit = new BitSet();
  private final float[] nearest;
  private Region area = new Region(0, 0, 0, 0);

  /** Creates buffers for blocks of up to {@code width} by {@code height} pixels. */
  private Neighbourhood(RenderContext context, LevelPlane plane, int width, int height) {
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

  /**
   * Visits the blocks in which layers meet. Each band of {@link MixedPixels} gets a visitor of its
   * own, which sees that band's blocks from left to right, with the neighbourhood moved to each.
   */
  static void forEachBlockWithEdges(
      RenderContext context,
      LevelPlane levels,
      Workers workers,
      Function<Neighbourhood, Consumer<Region>> visitors) {
    Region whole = context.whole();
    List<Region> bands = whole.grid(whole.width(), MixedPixels.BAND_HEIGHT);
    // All blocks are chosen first, because a visitor may add to the cells.
    List<List<Region>> blocks =
        bands.stream()
            .map(
                band ->
                    band.grid(BLOCK_WIDTH, band.height()).stream()
                        .filter(
                            block ->
                                Long.bitCount(levels.cells().in(block.grow(MARGIN, MARGIN))) > 1)
                        .toList())
            .toList();
    workers.forEach(
        bands.size(),
        i -> {
          var around =
              new Neighbourhood(
                  context, levels, Math.min(whole.width(), BLOCK_WIDTH), bands.get(i).height());
          Consumer<Region> visitor = visitors.apply(around);
          for (Region block : blocks.get(i)) {
            workers.checkpoint();
            around.moveTo(block);
            visitor.accept(block);
          }
        });
  }

  private void moveTo(Region block) {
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

  /**
   * Calls the action for each column at which row y lies more than {@code step} levels in front of
   * a pixel within {@code reach} of it.
   */
  void forColumnsInFront(int y, int reach, float step, IntConsumer action) {
    float[] own = levels(y);
    float[] farthest = own.clone();
    for (int v = y - reach; v <= y + reach; v++) {
      Samples.keepLesser(farthest, levels(v), farthest.length);
    }
    for (int i = MARGIN; i < area.width() - MARGIN; i++) {
      float limit = own[i] - step;
      boolean inFront = false;
      for (int u = i - reach; u <= i + reach; u++) {
        inFront |= farthest[u] < limit;
      }
      if (inFront) {
        action.accept(area.x() + i);
      }
    }
  }
}
