package dev.defocus.kernel.model;

import java.util.List;
import java.util.function.DoublePredicate;

/** A sum of components: brightness as a function of the distance from the centre. */
public record RadialFunction(List<Component> components) {
  private static final int SEARCH_STEPS = 4000;

  public RadialFunction {
    components = List.copyOf(components);
  }

  public double at(double x) {
    double sum = 0;
    for (Component component : components) {
      sum += component.weighted(x);
    }
    return sum;
  }

  /** The largest absolute value between the centre and {@code limit}. */
  public double peak(double limit) {
    double peak = 0;
    for (int i = 0; i <= SEARCH_STEPS; i++) {
      peak = Math.max(peak, Math.abs(at(limit * i / SEARCH_STEPS)));
    }
    return peak;
  }

  /** The last distance, up to {@code limit}, at which the function falls through {@code level}. */
  double lastFallThrough(double level, double limit) {
    double step = limit / SEARCH_STEPS;
    for (int i = SEARCH_STEPS - 1; i >= 0; i--) {
      if (at(i * step) >= level) {
        return bisect(x -> at(x) >= level, i * step, (i + 1) * step);
      }
    }
    return limit;
  }

  /** The distance beyond which the envelopes stay under {@code level}. They must all decay. */
  double fadesBelow(double level) {
    DoublePredicate above = x -> components.stream().mapToDouble(c -> c.bound(x)).sum() > level;
    double far = 1;
    while (above.test(far) && far < 1e100) {
      far *= 2;
    }
    return bisect(above, 0, far);
  }

  private static double bisect(DoublePredicate holds, double inside, double outside) {
    for (int i = 0; i < 60; i++) {
      double middle = (inside + outside) / 2;
      if (holds.test(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return outside;
  }
}
