package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.levels.MixedPixels;
import dev.defocus.lens.levels.Sparks;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Arrays;

/**
 * A mask's subject, which is laid sharp over whatever was blurred behind it. With a for the matte,
 * I for the image, B for the blur of the background alone and F for a local average of the subject
 * alone, a pixel becomes
 *
 * <pre>a I + (1 - a) (a F + (1 - a) B)</pre>
 *
 * <p>I already holds only a share a of the subject, so a plain mix of I and B would thin out fur.
 */
public final class Subject {
  /** The subject's level. The background's is 0, and a soft edge lies between. */
  private static final int LEVEL = 3;

  private static final long BACKGROUND_ONLY = 1;
  private static final long NOT_SUBJECT = (1L << LEVEL) - 1;
  private static final long SOFT = NOT_SUBJECT & ~BACKGROUND_ONLY;

  /**
   * The deviation from 0 and from 1 that is ignored in a matte, because lossy compression causes
   * it.
   */
  private static final float NOISE = 0.012f;

  /** The least change of the matte, between close pixels, at which a lamp can leave a spark. */
  private static final float SPARK_STEP = 0.05f;

  private final RenderContext context;
  private final LevelPlane levels;
  private final MixedPixels sparks;
  private final Plan averaging;
  private final CellSet soft;
  private final int channels;

  public Subject(RenderContext context, FittedMap matte, PixelStore store, Workers workers) {
    this.context = context;
    this.channels = context.channels();
    this.levels = new LevelPlane(context, matte, Subject::toLevels, store, workers);
    this.sparks =
        context.hasLightAboveWhite() ? new MixedPixels(context.layout()) : MixedPixels.NONE;
    Sparks.findAll(context, levels, LEVEL * SPARK_STEP, sparks, workers);
    this.averaging = context.averaging(context.radius() / 3);
    this.soft = levels.cells().holding(SOFT);
  }

  /** The subject's share of a pixel that has this value in the matte. */
  public static float share(float value) {
    return Samples.unit((value - NOISE) * (1 / (1 - 2 * NOISE)));
  }

  /** The memory that a subject takes for its sparks. */
  public static Footprint sparkMemory(BlurSpec spec) {
    return Footprint.heap(spec.sourcePeak() > 1 ? MixedPixels.bytes(spec.source()) : 0);
  }

  /** The memory that a subject takes besides that of the depth layers which it is laid over. */
  public static Footprint memoryOverLayers(BlurSpec spec, int threads) {
    Region tile = Canvas.largest(spec.source());
    long canvas =
        (spec.source().channels().count() + 1)
            * FloatPool.bytesFor((long) tile.width() * tile.height());
    return LevelPlane.memory(spec.source())
        .plus(sparkMemory(spec))
        .plus(Footprint.heap(threads * canvas));
  }

  private static void toLevels(float[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = LEVEL * share(row[i]);
    }
  }

  /** The cells in which any background shows. */
  CellSet background() {
    return levels.cells().holding(NOT_SUBJECT);
  }

  /** Whether none of the subject lies within a kernel's reach of a region. */
  boolean isFarFrom(Region region, Plan plan) {
    return levels.cells().around(region, plan) == BACKGROUND_ONLY;
  }

  boolean touches(Region region) {
    return levels.cells().in(region) != BACKGROUND_ONLY;
  }

  /** The time to prepare an {@link Overlay} for a tile, counted in multiply-adds. */
  double work(Region tile) {
    return (channels + 1) * averaging.work(soft.cover(tile, averaging::work));
  }

  /** Reads a run of the matte into the buffers' levels, and returns those. */
  float[] read(int x, int y, int length, LevelPlane.Run run) {
    levels.read(x, y, length, run);
    float[] matte = run.levels;
    for (int i = 0; i < length; i++) {
      matte[i] /= LEVEL;
    }
    return matte;
  }

  /**
   * Lays the subject over one tile. Its canvas holds the subject's weighted average and the weight.
   */
  final class Overlay implements AutoCloseable {
    private final Canvas canvas;
    private final LevelPlane.Run run = new LevelPlane.Run();

    Overlay(Region tile, Workers serial) {
      this.canvas = new Canvas(tile, channels + 1, context.pool());
      soft.cover(tile, averaging::work).forEach(part -> average(part, serial));
    }

    private void average(Region region, Workers serial) {
      averaging.run(
          channels + 1,
          (x, y, length, into, at) -> {
            context.light().read(x, y, length, into, at);
            removeSparks(x, y, length, into, at);
            float[] matte = read(x, y, length, run);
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

    private void removeSparks(int x, int y, int length, float[][] light, int at) {
      if (sparks.hasAnyIn(y)) {
        float[] weights = new float[length];
        Arrays.fill(weights, 1);
        sparks.reweigh(x, y, length, light, at, weights, _ -> 0);
      }
    }

    /**
     * Turns a run of the image's light into the finished pixels. All arrays start at index 0.
     *
     * @param blurredShare how far each pixel's background is blurred, from 0 to 1. One that is not
     *     still holds the subject's share of the light, which must then not be added again.
     */
    void compose(
        int x, int y, int length, float[][] image, float[][] background, float[] blurredShare) {
      removeSparks(x, y, length, image, 0);
      canvas.load(x, y, length);
      float[] matte = read(x, y, length, run);
      Samples.unweigh(canvas.run, 1e-3f, image, run.weights, length);
      for (int c = 0; c < channels; c++) {
        float[] own = image[c];
        float[] subject = canvas.run[c];
        float[] behind = background[c];
        for (int i = 0; i < length; i++) {
          float a = matte[i];
          own[i] = a * own[i] + (1 - a) * Samples.mix(behind[i], subject[i], a * blurredShare[i]);
        }
      }
    }

    @Override
    public void close() {
      canvas.close();
    }
  }
}
