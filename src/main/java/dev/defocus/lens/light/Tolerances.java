package dev.defocus.lens.light;

import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Primaries;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.optics.BlurSpec;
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

  public static Tolerance of(BlurSpec spec, List<ToneCurve> outputCurves) {
    SampleType output = spec.resultType();
    // Linear floats are made to be seen through a display's curve.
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
            / spec.conversion().map(Primaries.Conversion::magnification).orElse(1.0);
    double strongest = strongest(spec);
    var kernel =
        new KernelError(
            leastLight(seen, levels),
            strongest > 1 ? leastLight(seen, BRIGHT_LIGHT_LEVELS) : Double.POSITIVE_INFINITY);
    double faintest = faintestMagnified(spec);
    // An error far from its cause stands out where there is no limit to either of them.
    boolean bounded = Double.isFinite(strongest) && !Double.isFinite(faintest);
    return new Tolerance(
        kernel,
        bounded ? kernel : KernelError.NONE,
        strongest,
        new Unseen(seen, roundingLevels(spec, levels), faintest));
  }

  /**
   * A transform's rounding is a millionth of the strongest light. A photo's HDR light has a limit,
   * so that stays under a hundredth of a nit, and needs no more care than in 8 bits.
   */
  private static double roundingLevels(BlurSpec spec, double levels) {
    return spec.sourcePeak() > 1 && Double.isFinite(spec.sourcePeak()) ? BYTE_LEVELS : levels;
  }

  private static double strongest(BlurSpec spec) {
    return spec.sourcePeak() * ClippedLights.greatestGain(spec.options().highlights().strength());
  }

  /** A render's floats may be exposed anew by any amount, and colour is divided by alpha. */
  private static double faintestMagnified(BlurSpec spec) {
    SampleType output = spec.resultType();
    if (output == SampleType.FLOAT && spec.source().sampleType() == SampleType.FLOAT) {
      return 0;
    }
    return spec.source().channels().hasAlpha()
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
