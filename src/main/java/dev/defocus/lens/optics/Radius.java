package dev.defocus.lens.optics;

import dev.defocus.image.Layout;

/** The size of the blur. */
public sealed interface Radius {
  /** The largest radius that may be given in pixels. */
  double MOST_PIXELS = 1000;

  double pixels(Layout image);

  /** A number of pixels. */
  record Absolute(double pixels) implements Radius {
    @Override
    public double pixels(Layout image) {
      return pixels;
    }
  }

  /** A fraction of the image's longer side. */
  record OfLongerSide(double fraction) implements Radius {
    @Override
    public double pixels(Layout image) {
      return fraction * Math.max(image.width(), image.height());
    }
  }

  /** A fraction of the image's shorter side. */
  record Relative(double fraction) implements Radius {
    @Override
    public double pixels(Layout image) {
      return fraction * Math.min(image.width(), image.height());
    }
  }
}
