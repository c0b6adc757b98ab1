package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.PackedWeights;
import dev.defocus.engine.loops.Weights;
import dev.defocus.engine.plane.Region;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Resampling weights for a grid of parts, made once for each column and each row of it. */
final class GridWeights {
  /** Gives the weights for outputs [from, to) of one axis. */
  @FunctionalInterface
  interface Axis {
    Weights weights(int from, int to);
  }

  /** Weights along a row, which read {@code span} inputs from {@code start} on. */
  record Across(int start, int span, PackedWeights packed) {}

  private final Axis horizontal;
  private final Axis vertical;
  private final int lanes;
  private final Map<Integer, Across> columns = new ConcurrentHashMap<>();
  private final Map<Integer, Weights> rows = new ConcurrentHashMap<>();

  GridWeights(Axis horizontal, Axis vertical, int lanes) {
    this.horizontal = horizontal;
    this.vertical = vertical;
    this.lanes = lanes;
  }

  Across across(Region part) {
    return columns.computeIfAbsent(
        part.x(),
        x -> {
          Weights weights = horizontal.weights(x, part.right());
          return new Across(weights.start(), weights.span(), PackedWeights.of(weights, lanes));
        });
  }

  Weights down(Region part) {
    return rows.computeIfAbsent(part.y(), y -> vertical.weights(y, part.bottom()));
  }
}
