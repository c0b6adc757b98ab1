package dev.defocus.kernel.model;

/** What a point of light opens into, at no particular size. */
public sealed interface Bokeh permits Kernel, Aperture {
  /** With a vertical {@code radius} and a horizontal {@code radius * aspect}, in pixels. */
  PointSpread spread(double radius, double aspect);

  /** How many radii its light reaches along either axis. */
  double extent();

  /** Turned by 180 degrees, as it appears in front of the focus. */
  Bokeh turned();

  /** Something small that is equal only for equal shapes. */
  Object key();
}
