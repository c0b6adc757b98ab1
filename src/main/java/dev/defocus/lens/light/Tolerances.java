package dev.defocus.lens.light;

import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Depth;
import dev.defocus.image.ToneCurve;
import java.util.List;

/** Turns what a viewer could see into what the engine may get wrong. */
public final class Tolerances {
  /** Rounding takes the other half of one level. */
  private static final double BYTE_LEVELS = 0.45;

  /** For deep output: 4 levels in 65535. */
  private static final double DEEP_LEVELS = 4.0 / 257;

  private static final double BRIGHT_LIGHT_LEVELS = 1.2;

  private Tolerances() {}

  /** With {@code brightLights}, samples may be far stronger than white. */
  public static Tolerance of(List<ToneCurve> outputCurves, Depth output, boolean brightLights) {
    // Linear floats are made to be seen through a display's curve.
    List<ToneCurve> seen =
        outputCurves.stream()
            .distinct()
            .map(
                curve ->
                    output == Depth.FLOAT && curve.equals(ToneCurve.LINEAR)
                        ? ToneCurve.SRGB
                        : curve)
            .toList();
    return new Tolerance(
        leastLight(seen, output == Depth.BYTE ? BYTE_LEVELS : DEEP_LEVELS),
        brightLights ? leastLight(seen, BRIGHT_LIGHT_LEVELS) : Double.POSITIVE_INFINITY);
  }

  /** The least change of light that moves a stored value by so many 8-bit levels. */
  private static double leastLight(List<ToneCurve> curves, double levels) {
    double least = 1;
    for (ToneCurve curve : curves) {
      for (int level = 0; level + levels <= 255; level++) {
        least =
            Math.min(least, curve.toLinear((level + levels) / 255) - curve.toLinear(level / 255.0));
      }
    }
    return least;
  }
}
