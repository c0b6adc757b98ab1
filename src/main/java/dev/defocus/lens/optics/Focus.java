package dev.defocus.lens.optics;

/** Which depth is sharp. */
public sealed interface Focus {
  /** A depth from 0 (far) to 1 (near). */
  record AtDepth(double depth) implements Focus {}

  /** A distance from the lens, which needs a {@link Camera}. */
  record AtDistance(double metres) implements Focus {}

  /** The depth at a point, given in fractions of the image's width and height. */
  record AtPoint(double x, double y) implements Focus {}
}
