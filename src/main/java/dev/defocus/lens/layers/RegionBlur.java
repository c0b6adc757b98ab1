package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.grain.NoiseLoss;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.RegionWeights;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * Copies the picture and mixes a uniform blur into the regions. Only the regions are convolved.
 *
 * @param light what is blurred, which is the picture's own light or a paint
 */
public record RegionBlur(
    RenderContext context, RegionWeights weights, RowReader light, Workers workers) {
  private static final int BAND_HEIGHT = 128;

  /** Disjoint rectangles that cover every pixel of an area that is blurred. */
  public static List<Region> parts(RegionWeights weights, Region whole, Region area, Plan plan) {
    var blurred = CellSet.none(whole);
    weights.blurred().forEach(blurred::add);
    return blurred.cover(area, plan::work);
  }

  /** The most heap that blurring the parts takes for each plane. */
  public static long scratchBytes(List<Region> parts, Plan plan, int threads) {
    boolean onePerThread = givesEachThreadAPart(parts, threads);
    long largest =
        parts.stream()
            .mapToLong(
                part -> plan.scratchBytes(part.width(), part.height(), onePerThread ? 1 : threads))
            .max()
            .orElse(0);
    // Copying the picture beforehand needs row buffers, even if there are no parts.
    return Math.max(
        onePerThread ? threads * largest : largest, FloatPool.bytesForScratch(0, threads));
  }

  /**
   * Whether there are enough parts to give each thread its own. Otherwise all threads work on one
   * part at a time.
   */
  private static boolean givesEachThreadAPart(List<Region> parts, int threads) {
    return parts.size() >= 2 * threads;
  }

  /** Renders the context's area, given the {@link #parts} for the context's plan. */
  public void run(List<Region> parts) {
    Region area = context.area();
    Workers serial = Workers.serial(workers::checkpoint);
    List<Region> bands = area.grid(area.width(), BAND_HEIGHT);
    workers.forEach(bands.size(), i -> context.blur(0, bands.get(i), serial));
    Plan plan = context.plain();
    context.noiseLoss().ifPresent(loss -> noteNoise(loss, parts));
    if (givesEachThreadAPart(parts, workers.threads())) {
      workers.forEach(parts.size(), i -> blur(parts.get(i), plan, serial));
    } else {
      parts.forEach(part -> blur(part, plan, workers));
    }
  }

  private void noteNoise(NoiseLoss loss, List<Region> parts) {
    float blurred = loss.surviving(context.radius());
    loss.note(
        parts,
        _ ->
            (x, y, length, into) -> {
              weights.read(x, y, length, into);
              for (int i = 0; i < length; i++) {
                into[i] = Samples.mix(1, blurred, into[i]);
              }
            },
        workers);
  }

  private void blur(Region part, Plan plan, Workers threads) {
    plan.run(
        context.channels(),
        light,
        part,
        (x, y, length, from, at) -> {
          float[] shares = new float[length];
          weights.read(x, y, length, shares);
          // Pixels that get no blur are not written, so they keep their exact values.
          for (int start = 0, end = 0; start < length; start = end) {
            while (end < length && Math.signum(shares[end]) == Math.signum(shares[start])) {
              end++;
            }
            if (shares[start] > 0) {
              write(x + start, y, Arrays.copyOfRange(shares, start, end), from, at + start);
            }
          }
        },
        threads);
  }

  private void write(int x, int y, float[] shares, float[][] blurred, int at) {
    int length = shares.length;
    if (Samples.least(shares, length) < 1) {
      float[][] sharp = new float[context.channels()][length];
      context.light().read(x, y, length, sharp, 0);
      for (int c = 0; c < sharp.length; c++) {
        for (int i = 0; i < length; i++) {
          blurred[c][at + i] = Samples.mix(sharp[c][i], blurred[c][at + i], shares[i]);
        }
      }
    }
    context.writer().write(x, y, length, blurred, at);
  }
}
