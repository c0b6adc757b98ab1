package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Blurs what lies behind a subject. With a for the matte, I for the image, B for the blur of the
 * background alone and F for a local average of the subject alone, a pixel becomes
 *
 * <pre>a I + (1 - a) (a F + (1 - a) B)</pre>
 *
 * <p>I already holds only a share a of the subject, so a plain mix of I and B would thin out fur.
 */
public final class MaskBlur {
  /** The subject's level. The background's is 0, and a soft edge lies between. */
  private static final int SUBJECT = 3;

  private static final long BACKGROUND_ONLY = 1;
  private static final long NOT_SUBJECT = (1L << SUBJECT) - 1;
  private static final long SOFT = NOT_SUBJECT & ~BACKGROUND_ONLY;

  /**
   * The deviation from 0 and from 1 that is ignored in a matte, because lossy compression causes
   * it.
   */
  private static final float NOISE = 0.012f;

  private final RenderContext context;
  private final LevelPlane levels;
  private final Workers workers;
  private final int channels;
  private final Plan plan;
  private final Plan averaging;

  /**
   * The least blurred weight that light is divided by. Anything smaller is mostly the kernel's
   * ripple, and is less than a single pixel contributes.
   */
  private final float faint;

  public MaskBlur(RenderContext context, FittedMap map, PixelStore store, Workers workers) {
    this.context = context;
    this.workers = workers;
    this.channels = context.channels();
    this.levels = new LevelPlane(context, map, MaskBlur::toLevels, store, workers);
    this.plan = context.weighted(context.radius());
    this.averaging = context.averaging(context.radius() / 3);
    this.faint = Math.min(1e-3f, 0.1f / (1f + plan.reachX()) / (1f + plan.reachY()));
  }

  /** The subject's share of a pixel that has this value in the matte. */
  public static float subjectShare(float value) {
    return Samples.unit((value - NOISE) * (1 / (1 - 2 * NOISE)));
  }

  private static void toLevels(float[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = SUBJECT * subjectShare(row[i]);
    }
  }

  /**
   * Renders the picture. Before any convolution runs, {@code layerWork} receives their total work,
   * and it may throw to refuse the job.
   */
  public void run(DoubleConsumer layerWork) {
    CellSet behind = levels.cells().holding(NOT_SUBJECT);
    CellSet soft = levels.cells().holding(SOFT);
    List<Region> tiles = Canvas.tiles(context.area(), plan.reachX());
    layerWork.accept(tiles.stream().mapToDouble(tile -> work(tile, soft, behind)).sum());
    workers.forEach(
        tiles.size(),
        i -> {
          Region tile = tiles.get(i);
          Workers serial = Workers.serial(workers::checkpoint);
          if (isPlain(tile)) {
            context.blur(context.radius(), tile, serial);
            return;
          }
          context.blur(0, tile, serial);
          try (var canvas = new Canvas(tile, channels + 1, context.pool())) {
            var painter = new Painter(canvas, serial);
            soft.cover(tile, averaging::work).forEach(painter::averageSubject);
            behind.cover(tile, plan::work).forEach(painter::blurBackground);
          }
        });
  }

  private boolean isPlain(Region tile) {
    return plan.isIdentity() || levels.cells().around(tile, plan) == BACKGROUND_ONLY;
  }

  private double work(Region tile, CellSet soft, CellSet behind) {
    return isPlain(tile)
        ? channels * plan.work(List.of(tile))
        : (channels + 1)
            * (averaging.work(soft.cover(tile, averaging::work))
                + plan.layerWork(behind.cover(tile, plan::work)));
  }

  /** Renders one tile. Its canvas holds the subject's weighted local average and the weight. */
  private final class Painter {
    private final Canvas canvas;
    private final Workers serial;
    private final LevelPlane.Run run = new LevelPlane.Run();
    private final float[][] blurred;
    private final float[][] sharp;

    Painter(Canvas canvas, Workers serial) {
      this.canvas = canvas;
      this.serial = serial;
      this.blurred = new float[channels + 1][canvas.run[0].length];
      this.sharp = new float[channels][canvas.run[0].length];
    }

    void averageSubject(Region region) {
      averaging.run(
          channels + 1,
          (x, y, length, into, at) -> {
            context.light().read(x, y, length, into, at);
            float[] matte = readMatte(x, y, length);
            for (int i = 0; i < length; i++) {
              matte[i] *= matte[i] * matte[i] * matte[i];
            }
            Samples.weigh(into, channels, at, matte, length);
          },
          region,
          (x, y, length, from, at) -> {
            Samples.copy(from, at, canvas.run, length);
            canvas.store(x, y, length);
          },
          serial);
    }

    void blurBackground(Region region) {
      RowReader light = context.light(context.radius(), plan);
      plan.run(
          channels + 1,
          (x, y, length, into, at) -> {
            light.read(x, y, length, into, at);
            float[] matte = readMatte(x, y, length);
            float[] weights = run.weights;
            // Mixed pixels get little weight, because the subject's colour in them would spread as
            // a glow.
            for (int i = 0; i < length; i++) {
              float clear = 1 - matte[i];
              weights[i] *= clear * (0.02f + 0.98f * clear * clear * clear);
            }
            Samples.weigh(into, channels, at, weights, length);
          },
          region,
          this::compose,
          serial);
    }

    private void compose(int x, int y, int length, float[][] from, int at) {
      Samples.copy(from, at, blurred, length);
      context.light().read(x, y, length, sharp, 0);
      canvas.load(x, y, length);
      float[] matte = readMatte(x, y, length);
      Samples.unweigh(blurred, faint, sharp, run.weights, length);
      Samples.unweigh(canvas.run, 1e-3f, sharp, run.weights, length);
      for (int c = 0; c < channels; c++) {
        float[] image = sharp[c];
        float[] subject = canvas.run[c];
        float[] background = blurred[c];
        for (int i = 0; i < length; i++) {
          float a = matte[i];
          image[i] = a * image[i] + (1 - a) * (a * subject[i] + (1 - a) * background[i]);
        }
      }
      context.writer().write(x, y, length, sharp, 0);
    }

    private float[] readMatte(int x, int y, int length) {
      levels.read(x, y, length, run);
      float[] matte = run.levels;
      for (int i = 0; i < length; i++) {
        matte[i] /= SUBJECT;
      }
      return matte;
    }
  }
}
