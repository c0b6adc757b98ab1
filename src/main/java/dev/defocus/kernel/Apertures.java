package dev.defocus.kernel;

import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Grids;
import dev.defocus.kernel.model.Spline;
import dev.defocus.work.MemoryLedger;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** Makes apertures from polygons and pictures, by way of a fine grid that is then softened. */
public final class Apertures {
  /** So many points a side in each cell leave no pattern in it, however they are turned. */
  private static final int POINTS = 4;

  /** The width, in cells, of the spline that shares a point out. */
  private static final int ORDER = 4;

  private Apertures() {}

  public static Aperture of(Polygon polygon, double transition) {
    double pitch = pitch(transition);
    double step = pitch / POINTS;
    int side = 2 * (int) Math.ceil(1 / step) + 3;
    DoubleBinaryOperator outside = distanceOutside(polygon);
    MemoryLedger.keep((long) Double.BYTES * side * side);
    double[][] open = new double[side][side];
    for (int j = 0; j < side; j++) {
      double y = (j - side / 2) * step;
      Arrays.setAll(
          open[j],
          i -> Math.clamp(0.5 - outside.applyAsDouble((i - side / 2) * step, y) / step, 0, 1));
    }
    return softened(open, step, step, 0, pitch);
  }

  /**
   * The picture's longer side spans two radii, and it turns about its centre.
   *
   * @return nothing if it lets no light through
   */
  public static Optional<Aperture> of(Transmission picture, double rotation, double transition) {
    double pitch = pitch(transition);
    double pixel = 2.0 / Math.max(picture.width(), picture.height());
    double width = pixel * picture.width();
    double height = pixel * picture.height();
    int columns = (int) Math.ceil(width * POINTS / pitch);
    int rows = (int) Math.ceil(height * POINTS / pitch);
    MemoryLedger.keep((long) Double.BYTES * columns * rows);
    double[][] open = picture.summed(columns, rows);
    return Grids.sum(open) > 0
        ? Optional.of(softened(open, width / columns, height / rows, rotation, pitch))
        : Optional.empty();
  }

  /** About the most heap that making one takes. */
  public static long bytes(double transition) {
    double side = 2 * POINTS / pitch(transition) + 4 * POINTS * ORDER;
    return (long) (1.5 * Double.BYTES * side * side);
  }

  /**
   * The side of a cell, which is also the standard deviation of the softening. It is fitted so that
   * the outline takes as long to fall from 90% to 10% as the edges of the designed discs do.
   */
  private static double pitch(double transition) {
    return transition / (4 + 7 * transition);
  }

  /** Exact at the outline, and of the right sign everywhere. */
  private static DoubleBinaryOperator distanceOutside(Polygon polygon) {
    double half = Math.PI / polygon.blades();
    double straight = StrictMath.cos(half);
    double halfSide = StrictMath.sin(half);
    // A side is the arc through two corners that bows out by this much.
    double bow = polygon.roundness() * (1 - straight);
    double curvature = 2 * bow / (halfSide * halfSide + bow * bow);
    double[] normalX = new double[polygon.blades()];
    double[] normalY = new double[polygon.blades()];
    for (int side = 0; side < polygon.blades(); side++) {
      double angle = Math.toRadians(polygon.rotation()) + (2 * side + 1) * half;
      normalX[side] = StrictMath.sin(angle);
      normalY[side] = -StrictMath.cos(angle);
    }
    return (x, y) -> {
      double out = 0;
      for (int side = 0; side < normalX.length; side++) {
        out = Math.max(out, x * normalX[side] + y * normalY[side]);
      }
      double beyond = out - straight - bow;
      return beyond + curvature * (beyond * beyond + x * x + y * y - out * out) / 2;
    };
  }

  /** Shares out points that lie at these steps round the centre, once they have been turned. */
  private static Aperture softened(
      double[][] open, double stepX, double stepY, double rotation, double pitch) {
    double cosine = StrictMath.cos(Math.toRadians(rotation));
    double sine = StrictMath.sin(Math.toRadians(rotation));
    int middle =
        (int) (Math.hypot(open[0].length * stepX, open.length * stepY) / 2 / pitch) + ORDER;
    int side = 2 * middle + 1;
    MemoryLedger.keep(2L * Double.BYTES * side * side);
    double[][] cells = new double[side][side];
    double total = Grids.sum(open);
    for (int j = 0; j < open.length; j++) {
      double y = (j - (open.length - 1) / 2.0) * stepY / pitch;
      for (int i = 0; i < open[j].length; i++) {
        double x = (i - (open[j].length - 1) / 2.0) * stepX / pitch;
        if (open[j][i] > 0) {
          shareOut(
              open[j][i] / total,
              middle + x * cosine - y * sine,
              middle + x * sine + y * cosine,
              cells);
        }
      }
    }
    return new Aperture(withoutDarkBorders(cells), pitch);
  }

  private static void shareOut(double light, double x, double y, double[][] cells) {
    double[] across = Spline.weights(ORDER, x - (int) x);
    double[] down = Spline.weights(ORDER, y - (int) y);
    for (int j = 0; j < ORDER; j++) {
      double[] row = cells[(int) y - ORDER / 2 + 1 + j];
      for (int i = 0; i < ORDER; i++) {
        row[(int) x - ORDER / 2 + 1 + i] += light * down[j] * across[i];
      }
    }
  }

  /** Cut equally on opposite sides, so that the middle stays. */
  private static double[][] withoutDarkBorders(double[][] cells) {
    int middle = cells.length / 2;
    int reachX = 0;
    int reachY = 0;
    for (int y = 0; y < cells.length; y++) {
      for (int x = 0; x < cells.length; x++) {
        if (cells[y][x] > 0) {
          reachX = Math.max(reachX, Math.abs(x - middle));
          reachY = Math.max(reachY, Math.abs(y - middle));
        }
      }
    }
    int left = middle - reachX;
    return Arrays.stream(cells, middle - reachY, middle + reachY + 1)
        .map(row -> Arrays.copyOfRange(row, left, row.length - left))
        .toArray(double[][]::new);
  }
}
