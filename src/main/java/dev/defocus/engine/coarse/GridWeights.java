package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.PackedWeights;
import dev.defocus.engine.loops.Weights;
import dev.defocus.engine.plane.Region;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Resampling weights for a grid of parts, made once for each column and each row of it. */
final class GridWeights implements AutoCloseable {
  /** Gives the weights for outputs [from, to) of one axis. */
  @FunctionalInterface
  interface Axis {
    Weights weights(int from, int to);
  }

  /** Weights along a row, which read {@code span} inputs from {@code start} on. */
  record Across(int start, int span, PackedWeights packed) {}

  /** An array's header, its reference and its first index. */
  private static final int ROW_OVERHEAD_FLOATS = 6;

  private final Axis horizontal;
  private final Axis vertical;
  private final int lanes;
  private final Map<Integer, Across> columns = new ConcurrentHashMap<>();
  private final Map<Integer, Weights> rows = new ConcurrentHashMap<>();

  private final List<MemoryLedger.Charge> charges = Collections.synchronizedList(new ArrayList<>());

  /**
   * The most memory, counted in floats, for the weights of so many outputs.
   *
   * @param stepX how many inputs lie between two outputs along a row, and {@code stepY} down a
   *     column
   * @param steps how many steps of inputs each output reads
   */
  static long floats(
      double width, double height, double stepX, double stepY, int steps, int lanes) {
    // Along a row, each vector of outputs has a weight in every lane for every input of any lane.
    double span = (Math.min(lanes, width) - 1 + steps) * stepX + steps + 2;
    double blocks = Math.ceil(width / lanes);
    return (long)
        (blocks * lanes * span + height * (2 * (steps * stepY + steps + 2) + ROW_OVERHEAD_FLOATS));
  }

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
          PackedWeights packed = PackedWeights.of(weights, lanes);
          charge(packed.weights().length);
          return new Across(weights.start(), weights.span(), packed);
        });
  }

  Weights down(Region part) {
    return rows.computeIfAbsent(
        part.y(),
        y -> {
          Weights weights = vertical.weights(y, part.bottom());
          charge(
              Stream.of(weights.weights())
                  .mapToLong(row -> 2L * row.length + ROW_OVERHEAD_FLOATS)
                  .sum());
          return weights;
        });
  }

  private void charge(long floats) {
    charges.add(MemoryLedger.charge(Footprint.heap(Float.BYTES * floats)));
  }

  @Override
  public void close() {
    charges.forEach(MemoryLedger.Charge::close);
  }
}
