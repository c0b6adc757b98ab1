package dev.defocus.engine.coarse;

import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.work.Workers;

/**
 * Finds where the error of a coarse grid could show. A result's error is at most that of the worst
 * weight times all the light within reach, and shows only if the result itself is far darker.
 *
 * @param peak the kernel's largest weight
 */
record CoarseGuard(ResampledConvolution grid, KernelError error, double peak, Tolerance tolerance) {
  /** The worst weight was looked for at a few places in each step, so it may be somewhat worse. */
  private static final double SAFETY = 2;

  /** Floats cannot do better than this, however well the weights fit. */
  private static final double ROUNDING = 1e-6;

  /** The cells of a block that need a more exact convolution. */
  CellSet doubtful(Region block, CoarsePlanes shrunk, CoarsePlanes blurred, Workers workers) {
    var found = CellSet.none(block);
    workers.forEach(
        shrunk.planes().length,
        channel -> {
          CellSet own = doubtful(block, shrunk, blurred, channel);
          synchronized (found.members()) {
            found.members().or(own.members());
          }
        });
    return found;
  }

  private CellSet doubtful(Region block, CoarsePlanes shrunk, CoarsePlanes blurred, int channel) {
    double inAnyImage = Math.max(error.anyImage(), ROUNDING) * tolerance.strongest();
    double ofEachSample =
        SAFETY
            * Math.max(error.brightLight(), ROUNDING)
            * peak
            * grid.across().step()
            * grid.down().step();
    var found = CellSet.none(block);
    var sums = new WindowSums(shrunk, channel);
    for (Region band : block.grid(block.width(), CellSet.SIDE)) {
      for (Region cell : band.grid(CellSet.SIDE, CellSet.SIDE)) {
        Region samples = grid.samplesFor(cell);
        double light = sums.in(samples.grow(grid.coarse().reachX(), grid.coarse().reachY()));
        double most = Math.min(inAnyImage, ofEachSample * light);
        double faintest = Math.max(0, faintest(blurred, channel, samples) - most);
        if (most > tolerance.rounding().allowedAt(faintest)) {
          found.add(cell);
        }
      }
    }
    return found;
  }

  /** No result that is enlarged from these samples is nearer to 0, since the spline is positive. */
  private static float faintest(CoarsePlanes blurred, int channel, Region samples) {
    float[] plane = blurred.planes()[channel];
    float least = Float.POSITIVE_INFINITY;
    float most = Float.NEGATIVE_INFINITY;
    for (int y = samples.y(); y < samples.bottom(); y++) {
      int first = blurred.index(samples.x(), y);
      for (int i = first; i < first + samples.width(); i++) {
        least = plane[i] < least ? plane[i] : least;
        most = plane[i] > most ? plane[i] : most;
      }
    }
    return Math.max(least, -most);
  }

  /** Sums the sizes of one plane's samples in windows that move only downwards. */
  private static final class WindowSums {
    private final CoarsePlanes planes;
    private final float[] plane;

    /** For each column, the sum over the rows from {@link #top} up to {@link #bottom}. */
    private final double[] columns;

    /** For each column, the sum of {@link #columns} before it. */
    private final double[] before;

    private int top;
    private int bottom;

    WindowSums(CoarsePlanes planes, int channel) {
      this.planes = planes;
      this.plane = planes.planes()[channel];
      this.columns = new double[planes.region().width()];
      this.before = new double[columns.length + 1];
      this.top = planes.region().y();
      this.bottom = top;
    }

    double in(Region window) {
      if (window.y() != top || window.bottom() != bottom) {
        for (; bottom < window.bottom(); bottom++) {
          add(bottom, 1);
        }
        for (; top < window.y(); top++) {
          add(top, -1);
        }
        for (int x = 0; x < columns.length; x++) {
          before[x + 1] = before[x] + columns[x];
        }
      }
      int left = window.x() - planes.region().x();
      return Math.abs(before[left + window.width()] - before[left]);
    }

    private void add(int y, double sign) {
      int first = planes.index(planes.region().x(), y);
      for (int x = 0; x < columns.length; x++) {
        columns[x] += sign * Math.abs(plane[first + x]);
      }
    }
  }
}
