package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.RegionWeights;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;

/** Copies the picture, and mixes its plain blur into the regions. Only they are convolved. */
public record RegionBlur(RenderContext context, RegionWeights weights, Workers workers) {
  private static final int BAND_HEIGHT = 128;

  /** Disjoint rectangles that hold all that is blurred. */
  public static List<Region> parts(RegionWeights weights, Region whole, Plan plan) {
    return CellSet.under(weights.blurred(), whole).cover(whole, plan);
  }

  public void run() {
    Region whole = context.whole();
    Workers serial = Workers.serial(workers::checkpoint);
    List<Region> bands = whole.grid(whole.width(), BAND_HEIGHT);
    workers.forEach(bands.size(), i -> context.blur(0, bands.get(i), serial));
    Plan plan = context.plain();
    List<Region> parts = plan.isIdentity() ? List.of() : parts(weights, whole, plan);
    if (parts.size() >= 2 * workers.threads()) {
      workers.forEach(parts.size(), i -> blur(parts.get(i), plan, serial));
    } else {
      parts.forEach(part -> blur(part, plan, workers));
    }
  }

  private void blur(Region part, Plan plan, Workers threads) {
    plan.run(
        context.channels(),
        context.light(context.radius(), plan),
        part,
        (x, y, length, from, at) -> {
          float[] shares = new float[length];
          weights.read(x, y, length, shares);
          // Pixels with no share are not written, so they keep every bit.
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
