package dev.defocus.engine;

import dev.defocus.engine.plane.Region;
import dev.defocus.work.Workers;
import java.util.stream.IntStream;

/** Runs the engine on one plane of numbers, for tests. */
public final class Planes {
  private Planes() {}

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
