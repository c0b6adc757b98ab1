package dev.defocus.kernel.designer;

import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.RadialFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the components with the least worst error. It is deterministic, and its work is bounded by
 * counts of steps, not by a clock.
 */
public final class Designer {
  private static final int HARMONIC_STARTS = 3;
  private static final int POLISHED = 2;
  private static final int LAST_ROUGH_NORM = 16;
  private static final int LAST_NORM = 4096;
  private static final double FINE_DENSITY = 8;
  private static final Comparator<Fit> BY_SQUARES =
      Comparator.comparingDouble(fit -> fit.norm(2, 0));

  private final Design design;
  private final Runnable checkpoint;
  private final List<FitPoint> coarse;
  private final List<FitPoint> fine;

  private Designer(Design design, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    this.design = design;
    this.coarse = FitPoint.grid(design, 1);
    this.fine = FitPoint.grid(design, FINE_DENSITY);
  }

  public static RadialFunction design(Design design) {
    return design(design, () -> {});
  }

  /** {@code checkpoint} is run every few steps, and may throw. */
  public static RadialFunction design(Design design, Runnable checkpoint) {
    Fit best = new Designer(design, checkpoint).search();
    return best.basis.function(best.weights, design.target().peak());
  }

  private Fit search() {
    List<Fit> starts =
        new ArrayList<>(harmonicStarts(design.components()).subList(0, HARMONIC_STARTS));
    if (design.method() == Design.Method.EQUIRIPPLE) {

      starts.add(grown());
    }
    Comparator<Fit> byWorstError = Comparator.comparingDouble(fit -> fit.worst);
    return starts.stream()
        .map(this::roughOut)
        .sorted(byWorstError)
        .limit(POLISHED)
        .map(this::polish)
        .min(byWorstError)
        .orElseThrow();
  }

  /** Fourier series over several periods, best first, each under the envelope that suits it. */
  private List<Fit> harmonicStarts(int count) {
    double span = design.target().support() * design.target().support();
    return DoubleStream.of(0.5, 0.62, 0.75, 0.87, 1, 1.25)
        .map(share -> share * Math.PI / span)
        .mapToObj(
            fundamental ->
                DoubleStream.of(1.5, 2.5, 4, 6, 9)
                    .mapToObj(fall -> start(Basis.harmonic(count, fall / span, fundamental)))
                    .min(BY_SQUARES)
                    .orElseThrow())
        .sorted(BY_SQUARES)
        .toList();
  }

  private Fit start(Basis harmonic) {
    return Fit.start(
        coarse, design.method() == Design.Method.FOURIER ? harmonic : harmonic.tapered());
  }

  /**
   * A start built up by adding whichever component helps most. It finds the narrow components that
   * a pointed centre needs, which no Fourier series has.
   */
  private Fit grown() {
    Fit fit = harmonicStarts((design.components() + 1) / 2).getFirst();

    while (fit.basis.count() < design.components()) {
      Basis basis = improve(fit, 2, 8, 1e-2).basis;
      Stream<Basis> narrow =
          DoubleStream.of(15, 60, 300).mapToObj(envelope -> basis.plus(envelope, envelope / 3));
      Stream<Basis> waves = IntStream.range(1, 14).mapToObj(k -> basis.plus(3, 3.5 * k));
      fit =
          Stream.concat(narrow, waves)
              .map(larger -> Fit.start(coarse, larger))
              .min(BY_SQUARES)
              .orElseThrow();
    }
    return fit;
  }

  private Fit roughOut(Fit start) {
    Fit fit = improve(start, 2, 70, 1e-3);
    for (int p = 4; p <= LAST_ROUGH_NORM; p *= 2) {
      fit = improve(fit, p, 16, 1e-3);
    }
    return fit;
  }

  /** Raises p towards minimax, adding the true peaks of the error to the points as they move. */
  private Fit polish(Fit rough) {
    Set<FitPoint> points = new LinkedHashSet<>(coarse);
    Fit best = rough.at(fine);
    Fit fit = best;
    for (int p = 2 * LAST_ROUGH_NORM; p <= LAST_NORM; p *= 2) {
      points.addAll(fit.peaks());
      fit = improve(fit.at(List.copyOf(points)), p, 24, 2e-5).at(fine);
      best = fit.worst < best.worst ? fit : best;
    }
    return best;
  }

  private Fit improve(Fit start, int p, int steps, double tolerance) {
    checkpoint.run();
    return NormDescent.improve(start, p, steps, tolerance);
  }
}
