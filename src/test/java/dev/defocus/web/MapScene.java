package dev.defocus.web;

/**
 * A box-shaped subject at 1.25 m, before a ground that runs from 8 m at the top of the picture to 4
 * m at the bottom. The picture's height and the box's sides are in pixels.
 */
record MapScene(int height, int left, int top, int right, int bottom) {
  boolean isSubject(int x, int y) {
    return x >= left && x < right && y >= top && y < bottom;
  }

  double metres(int x, int y) {
    return isSubject(x, y) ? 1.25 : 8 - 4.0 * y / height;
  }

  /** The scene as a depth map, from 0 at 8 m to 1 at the subject. */
  double near(int x, int y, int channel) {
    return (1 / metres(x, y) - 0.125) / 0.675;
  }

  /** The scene as a mask. */
  double subject(int x, int y, int channel) {
    return isSubject(x, y) ? 1 : 0;
  }
}
