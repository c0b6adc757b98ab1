package dev.defocus.image;

import java.util.Collections;
import java.util.List;

/** A tone curve given as light at equal steps of the value, joined by straight lines. */
public record TableCurve(List<Double> light) implements ToneCurve {
  @Override
  public double toLinear(double value) {
    double position = value * (light.size() - 1);
    int below = Math.clamp((long) position, 0, light.size() - 2);
    return light.get(below) + (position - below) * (light.get(below + 1) - light.get(below));
  }

  @Override
  public double fromLinear(double amount) {
    int found = Collections.binarySearch(light, amount);
    int below = Math.clamp(found >= 0 ? found : -found - 2, 0, light.size() - 2);
    double rise = light.get(below + 1) - light.get(below);
    return (below + (rise > 0 ? (amount - light.get(below)) / rise : 0)) / (light.size() - 1);
  }
}
