package dev.defocus.lens.light;

import dev.defocus.image.ToneCurve;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Changes a run of pixels in place, between their stored values and the blur. */
@FunctionalInterface
public interface Grade {
  /** For the pixels from (x, y) rightwards, whose colour is not weighted by alpha. */
  void apply(int x, int y, int length, float[][] planes, int at);

  /** A function of each plane's curve, for all but those that are linear. */
  static Grade curves(List<ToneCurve> curves, Function<ToneCurve, DoubleUnaryOperator> function) {
    return each(
        curves.stream()
            .map(
                curve ->
                    Optional.of(curve).filter(own -> !own.equals(ToneCurve.LINEAR)).map(function))
            .toList());
  }

  /** Any function of a sample, for the planes that have one. */
  static Grade each(List<Optional<DoubleUnaryOperator>> functions) {
    return (_, _, length, planes, at) -> {
      for (int c = 0; c < functions.size(); c++) {
        DoubleUnaryOperator function = functions.get(c).orElse(null);
        for (int i = at; function != null && i < at + length; i++) {
          planes[c][i] = (float) function.applyAsDouble(planes[c][i]);
        }
      }
    };
  }
}
