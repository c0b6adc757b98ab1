package dev.defocus.lens.optics;

/** What the caller says that a depth map holds. */
public enum DepthType {
  AUTO,
  /** Larger is nearer. */
  DISPARITY,
  /** Larger is farther. */
  DISTANCE
}
