package dev.defocus.lens.light;

import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Depth;
import dev.defocus.image.Primaries;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.optics.Setup;
import java.util.List;

/** Turns what a viewer could see into what the engine may get wrong. */
public final class Tolerances {
  /** Rounding takes the other half of one level. */
  private static final double BYTE_LEVELS = 0.45;

  /** For deep output: 4 levels in 65535. */
  private static final double DEEP_LEVELS = 4.0 / 257;

  private static final double BRIGHT_LIGHT_LEVELS = 1.2;

  /** For results that will be magnified: a fifth of an 8-bit level at white. */
  private static final double SHARE = 2e-3;

  private Tolerances() {}

  public static Tolerance of(Setup setup, List<ToneCurve> outputCurves) {
    Depth output = setup.resultDepth();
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
    double levels =
        (output == Depth.BYTE ? BYTE_LEVELS : DEEP_LEVELS)
            / setup.conversion().map(Primaries.Conversion::magnification).orElse(1.0);
    double strongest = strongest(setup);
    var kernel =
        new KernelError(
            leastLight(seen, levels),
            strongest > 1 ? leastLight(seen, BRIGHT_LIGHT_LEVELS) : Double.POSITIVE_INFINITY);
    double faintest = faintestMagnified(setup);
    // An error far from its cause stands out where there is no limit to either of them.
    boolean bounded = Double.isFinite(strongest) && !Double.isFinite(faintest);
    return new Tolerance(
        kernel,
        bounded ? kernel : KernelError.NONE,
        strongest,
        new Unseen(seen, roundingLevels(setup, levels), faintest));
  }

  /**
   * A transform's rounding is a millionth of the strongest light. A photo's HDR light has a limit,
   * so that stays under a hundredth of a nit, and needs no more care than in 8 bits.
   */
  private static double roundingLevels(Setup setup, double levels) {
    return setup.sourcePeak() > 1 && Double.isFinite(setup.sourcePeak()) ? BYTE_LEVELS : levels;
  }

  private static double strongest(Setup setup) {
    return setup.sourcePeak() * ClippedLights.greatestGain(setup.optics().highlights().strength());
  }

  /** A render's floats may be exposed anew by any amount, and colour is divided by alpha. */
  private static double faintestMagnified(Setup setup) {
    Depth output = setup.resultDepth();
    if (output == Depth.FLOAT && setup.source().depth() == Depth.FLOAT) {
      return 0;
    }
    return setup.source().channels().hasAlpha()
        ? LightWriter.faintestAlpha(output)
        : Double.POSITIVE_INFINITY;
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

  /** Under so many levels through the curves, also if a result as faint as that is made white. */
  private record Unseen(List<ToneCurve> curves, double levels, double faintest)
      implements Tolerance.Rounding {
    @Override
    public double allowedAt(double size) {
      double allowed = SHARE * Math.max(size, faintest);
      for (ToneCurve curve : curves) {
        double value = curve.fromLinear(size);
        allowed = Math.min(allowed, curve.toLinear(value + levels / 255) - curve.toLinear(value));
      }
      return allowed;
    }
  }
}
