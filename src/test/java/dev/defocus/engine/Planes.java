package dev.defocus.engine;

import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.testing.Reference;
import dev.defocus.work.Workers;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Runs the engine on one plane of numbers, for tests. */
public final class Planes {
  /** No trimming, no coarse grid and no guard, so that the transforms alone are seen. */
  public static final Tolerance BARE = new Tolerance(KernelError.NONE, KernelError.NONE, 1, _ -> 1);

  private Planes() {}

  public static double[][] noise(int width, int height, SplittableRandom random) {
    return Reference.map(new double[height][width], _ -> random.nextFloat());
  }

  public static double[][] convolve(Plan plan, double[][] input, Region region) {
    double[][] output = new double[region.height()][region.width()];
    plan.run(
        1,
        (x, y, length, planes, at) ->
            IntStream.range(0, length).forEach(i -> planes[0][at + i] = (float) input[y][x + i]),
        region,
        (x, y, length, planes, at) ->
            IntStream.range(0, length)
                .forEach(i -> output[y - region.y()][x - region.x() + i] += planes[0][at + i]),
        Workers.SERIAL);
    return output;
  }
}
