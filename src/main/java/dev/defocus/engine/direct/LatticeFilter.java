package dev.defocus.engine.direct;

import dev.defocus.engine.loops.CacheLines;
import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.kernel.model.LatticeAxis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A large lattice, factor by factor: a row is filtered for each column of cells, those results are
 * mixed for each row of cells, and those for each row of pixels. So the cost grows with the radius,
 * not with its square.
 */
record LatticeFilter(
    List<Mix> columns, List<Mix> cells, List<Mix> rows, int reachX, Loops loops, FloatPool pool)
    implements BandFilter {
  /** Whether its factors have fewer numbers than it has weights. */
  static boolean pays(Lattice lattice) {
    long shares =
        Stream.of(lattice.across(), lattice.down())
            .flatMap(axis -> Stream.of(axis.shares()))
            .mapToLong(pixel -> pixel.length)
            .sum();
    return shares + (long) lattice.across().cells() * lattice.down().cells()
        < (long) lattice.across().pixels() * lattice.down().pixels();
  }

  static LatticeFilter of(Lattice lattice, Loops loops, FloatPool pool) {
    LatticeAxis across = lattice.across();
    LatticeAxis down = lattice.down();
    return new LatticeFilter(
        IntStream.range(0, across.cells())
            .mapToObj(cell -> Mix.ofTaps(across.tapsOf(cell)))
            .toList(),
        Stream.of(lattice.cells()).map(row -> Mix.of(0, row)).toList(),
        IntStream.range(0, down.pixels())
            .mapToObj(y -> Mix.of(down.firsts()[y], down.shares()[y]))
            .toList(),
        across.reach(),
        loops,
        pool);
  }

  @Override
  public int reachY() {
    return rows.size() / 2;
  }

  @Override
  public int size() {
    return Mix.size(columns) + Mix.size(cells) + Mix.size(rows);
  }

  @Override
  public double work() {
    return Mix.work(columns) + Mix.work(cells) + Mix.work(rows);
  }

  @Override
  public int scratchRows() {
    return columns.size() + cells.size();
  }

  @Override
  public void apply(Rows input, Rows sums, int width, int height) {
    int stride = Rows.strideFor(width);
    try (var lease = pool.lease(1, scratchRows() * stride + CacheLines.FLOATS)) {
      Rows filtered = Rows.aligned(lease.planes(), stride)[0];
      Rows mixed = filtered.from(columns.size());
      for (int y = 0; y < height; y++) {
        Arrays.fill(filtered.samples(), filtered.start(), filtered.at(scratchRows()), 0);
        addEach(columns, Mix.shifts(input, y), filtered, width);
        addEach(cells, filtered, mixed, width);
        addEach(rows, mixed, sums.from(y - reachY()), width);
      }
    }
  }

  private void addEach(List<Mix> mixes, Rows input, Rows sums, int width) {
    for (int i = 0; i < mixes.size(); i++) {
      mixes.get(i).add(loops, input, sums.from(i), width);
    }
  }
}
