package dev.defocus.lens.optics;

/** Which depth is sharp. */
public sealed interface Focus {
  /** A depth from 0 (far) to 1 (near). */
  record AtDepth(double depth) implements Focus {}

  /** A distance from the lens, which needs a {@link Camera}. */
  record AtDistance(double metres) implements Focus {}

  /** The depth at a point, given in fractions of the image's width and height. */
  sealed interface Point extends Focus {
    /** The point, or the centre if it is still to be chosen. */
    AtPoint orCentre();
  }

  /** A point that is known. */
  record AtPoint(double x, double y) implements Point {
    public static final AtPoint CENTRE = new AtPoint(0.5, 0.5);

    /** A point in four decimals, so that a caller who is told of it can send it back exactly. */
    public static AtPoint rounded(double x, double y) {
      return new AtPoint(Math.rint(1e4 * x) / 1e4, Math.rint(1e4 * y) / 1e4);
    }

    @Override
    public AtPoint orCentre() {
      return this;
    }
  }

  /** A point that is chosen from the file, from a face, or else from the maps. */
  record Auto() implements Point {
    @Override
    public AtPoint orCentre() {
      return AtPoint.CENTRE;
    }
  }
}
