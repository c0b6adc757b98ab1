package dev.defocus.engine.direct;

import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.Rows;
import dev.defocus.kernel.model.Lattice;
import java.util.List;
import java.util.stream.Stream;

/** Any kernel, weight by weight. */
record DenseFilter(List<Mix> rows, int reachX, Loops loops) implements BandFilter {
  static DenseFilter of(Lattice lattice, Loops loops) {
    return new DenseFilter(
        Stream.of(lattice.weights()).map(Mix::ofTaps).toList(), lattice.reachX(), loops);
  }

  @Override
  public int reachY() {
    return rows.size() / 2;
  }

  @Override
  public int size() {
    return Mix.size(rows);
  }

  @Override
  public double work() {
    return Mix.work(rows);
  }

  @Override
  public void apply(Rows input, Rows sums, int width, int height) {
    for (int y = 0; y < height; y++) {
      for (int j = 0; j < rows.size(); j++) {
        rows.get(j).add(loops, Mix.shifts(input, y), sums.from(y + j - reachY()), width);
      }
    }
  }
}
