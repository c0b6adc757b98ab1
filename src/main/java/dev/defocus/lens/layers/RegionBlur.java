package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.grain.NoiseLoss;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.RegionGroup;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Copies the picture and mixes a uniform blur into the regions. Only the regions are convolved.
 *
 * @param fill an sRGB colour as 0xRRGGBB that takes the place of the picture's light, or null
 */
public record RegionBlur(RenderContext context, @Nullable Integer fill, Workers workers) {
  private static final int BAND_HEIGHT = 128;

  /**
   * The convolution of one group of regions.
   *
   * @param parts disjoint rectangles that cover the group's pixels within the context's area
   */
  public record Pass(RegionGroup group, Plan plan, List<Region> parts) {}

  /** The most heap that the passes take for each plane. */
  public static long scratchBytes(List<Pass> passes, int threads) {
    // Copying the picture beforehand needs row buffers, even if there are no parts.
    return passes.stream()
        .mapToLong(pass -> scratchBytes(pass, threads))
        .reduce(FloatPool.bytesForScratch(0, threads), Math::max);
  }

  private static long scratchBytes(Pass pass, int threads) {
    boolean onePerThread = givesEachThreadAPart(pass.parts, threads);
    long largest =
        pass.parts.stream()
            .mapToLong(
                part ->
                    pass.plan.scratchBytes(part.width(), part.height(), onePerThread ? 1 : threads))
            .max()
            .orElse(0);
    return onePerThread ? threads * largest : largest;
  }

  /**
   * Whether there are enough parts to give each thread its own. Otherwise all threads work on one
   * part at a time.
   */
  private static boolean givesEachThreadAPart(List<Region> parts, int threads) {
    return parts.size() >= 2 * threads;
  }

  /** Renders the context's area. */
  public void run(List<Pass> passes) {
    Region area = context.area();
    Workers serial = Workers.serial(workers::checkpoint);
    List<Region> bands = area.grid(area.width(), BAND_HEIGHT);
    workers.forEach(bands.size(), i -> context.blur(0, bands.get(i), serial));
    context.noiseLoss().ifPresent(loss -> noteNoise(loss, passes));
    for (Pass pass : passes) {
      RowReader light =
          fill == null ? context.light(radius(pass.group), pass.plan) : context.paint(fill);
      if (givesEachThreadAPart(pass.parts, workers.threads())) {
        workers.forEach(pass.parts.size(), i -> blur(pass.parts.get(i), pass, light, serial));
      } else {
        pass.parts.forEach(part -> blur(part, pass, light, workers));
      }
    }
  }

  private double radius(RegionGroup group) {
    return group.share() * context.radius();
  }

  private void noteNoise(NoiseLoss loss, List<Pass> passes) {
    List<RegionGroup> groups = passes.stream().map(Pass::group).toList();
    RegionGroup.Value removed = (group, weight) -> weight * (1 - loss.surviving(radius(group)));
    loss.note(
        passes.stream().flatMap(pass -> pass.parts.stream()).toList(),
        _ ->
            (x, y, length, into) -> {
              RegionGroup.read(groups, removed, x, y, length, into);
              Samples.complement(into, length);
            },
        workers);
  }

  private void blur(Region part, Pass pass, RowReader light, Workers threads) {
    pass.plan.run(
        context.channels(),
        light,
        part,
        (x, y, length, from, at) -> {
          float[] shares = new float[length];
          pass.group.read(x, y, length, shares);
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
