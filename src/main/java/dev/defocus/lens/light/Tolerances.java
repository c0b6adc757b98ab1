package dev.defocus.lens.light;

import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Primaries;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.optics.BlurSpec;
import java.util.List;

/**
 * Derives the error that the engine may make from the least error that would show in the result.
 */
public final class Tolerances {
  /**
   * The error allowed in an 8-bit result, in levels. With the half level of rounding, the total
   * stays below one level.
   */
  private static final double BYTE_LEVELS = 0.45;

  /** The error allowed in a 16-bit or float result, in 8-bit levels. It is 4 levels in 65535. */
  private static final double DEEP_LEVELS = 4.0 / 257;

  private static final double BRIGHT_LIGHT_LEVELS = 1.2;

  /**
   * The relative error allowed in a result that may be brightened later. At white it is a fifth of
   * an 8-bit level.
   */
  private static final double SHARE = 2e-3;

  private Tolerances() {}

  public static Tolerance of(BlurSpec spec, List<ToneCurve> outputCurves) {
    SampleType output = spec.resultType();
    // Linear floats are viewed through a display's curve, so their error is measured in sRGB.
    List<ToneCurve> seen =
        outputCurves.stream()
            .distinct()
            .map(
                curve ->
                    output == SampleType.FLOAT && curve.equals(ToneCurve.LINEAR)
                        ? ToneCurve.SRGB
                        : curve)
            .toList();
    double levels =
        (output == SampleType.BYTE ? BYTE_LEVELS : DEEP_LEVELS)
            / spec.options().adjustment().magnification()
            / spec.conversion().map(Primaries.Conversion::magnification).orElse(1.0);
    double strongest = strongest(spec);
    var kernel =
        new KernelError(
            leastLight(seen, levels),
            strongest > 1 ? leastLight(seen, BRIGHT_LIGHT_LEVELS) : Double.POSITIVE_INFINITY);
    double faintest = faintestMagnified(spec);
    // Trimming the kernel's faint outer taps is safe only if the light has an upper limit and the
    // result is not brightened later. Otherwise the missing light could show far from its source.
    boolean bounded = Double.isFinite(strongest) && !Double.isFinite(faintest);
    return new Tolerance(
        kernel,
        bounded ? kernel : KernelError.NONE,
        strongest,
        new Unseen(seen, roundingLevels(spec, levels), faintest));
  }

  /**
   * The rounding error allowed to an FFT, in 8-bit levels. That error is a millionth of the
   * strongest light. An HDR photo's light has a limit, so its error stays below a hundredth of a
   * nit, and the 8-bit allowance is enough.
   */
  private static double roundingLevels(BlurSpec spec, double levels) {
    return spec.sourcePeak() > 1 && Double.isFinite(spec.sourcePeak()) ? BYTE_LEVELS : levels;
  }

  private static double strongest(BlurSpec spec) {
    return spec.sourcePeak() * spec.options().highlights().greatestGain();
  }

  /**
   * The faintest value that may later be scaled up to white. It is 0 for a float render, whose
   * exposure may be changed by any amount, and the least alpha for a picture whose colour is
   * divided by alpha.
   */
  private static double faintestMagnified(BlurSpec spec) {
    SampleType output = spec.resultType();
    if (output == SampleType.FLOAT && spec.source().sampleType() == SampleType.FLOAT) {
      return 0;
    }
    return spec.source().channels().hasAlpha()
        ? LightWriter.faintestAlpha(output)
        : Double.POSITIVE_INFINITY;
  }

  /** The least change of linear light that moves a stored value by {@code levels} 8-bit levels. */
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

  /**
   * Allows a rounding error of up to {@code levels} 8-bit levels through each curve. The error also
   * stays invisible if a value as small as {@code faintest} is scaled up to white.
   */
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
