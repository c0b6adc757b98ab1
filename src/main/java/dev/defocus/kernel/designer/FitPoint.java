package dev.defocus.kernel.designer;

import dev.defocus.kernel.model.Band;
import dev.defocus.kernel.model.Design;
import java.util.ArrayList;
import java.util.List;

/**
 * A place where a design is compared with its target.
 *
 * @param u the square of the distance, in which components oscillate evenly
 * @param low the least acceptable brightness, as a share of the target's peak
 * @param high the greatest; it differs from {@code low} only on an edge
 */
record FitPoint(double u, double low, double high, double weight) {
  private static final double MAX_X_STEP = 0.02;
  private static final double FARTHEST = 8;

  /** The weighted error of a value. */
  double error(double value) {
    return weight * (value - Math.clamp(value, low, high));
  }

  /**
   * Points that follow the ripple of a design, {@code density} times as close as is just enough.
   */
  static List<FitPoint> grid(Design design, double density) {
    double support = design.target().support();
    double baseStep = 0.16 / (design.components() + 2) / density;
    double peak = design.target().peak();
    List<FitPoint> points = new ArrayList<>();
    for (Band band : design.target().bandsOutTo(FARTHEST)) {
      double weight = band.role() == Band.Role.STOP ? design.ringWeight() : 1;
      // A band that joins one like it does not repeat the point that they share.
      boolean joined =
          !points.isEmpty()
              && band.role() != Band.Role.EDGE
              && points.getLast().equals(at(band, band.from(), peak, weight));
      for (double x = band.from(); ; ) {
        if (!joined || x > band.from()) {
          points.add(at(band, x, peak, weight));
        }
        if (x == band.to()) {
          break;
        }
        // Ripple crowds against the edge, and slows and fades far from it.
        double beyond = Math.max(0, x * x - support * support);
        double step =
            baseStep
                * (band.role() == Band.Role.EDGE
                    ? 3
                    : x < support ? 1 : 0.5 + beyond + beyond * beyond / 8);
        double next = Math.sqrt(x * x + step);
        x = Math.min(band.to(), x < 1 ? Math.min(next, x + MAX_X_STEP / density) : next);
      }
    }
    return points;
  }

  private static FitPoint at(Band band, double x, double peak, double weight) {
    if (band.role() == Band.Role.EDGE) {
      return new FitPoint(
          x * x,
          Math.min(band.start(), band.end()) / peak,
          Math.max(band.start(), band.end()) / peak,
          weight);
    }
    double target = (x == band.to() ? band.end() : band.line(x)) / peak;
    return new FitPoint(x * x, target, target, weight);
  }
}
