package dev.defocus.lens.optics;

/** What a blur request is answered with. */
public enum BlurView {
  IMAGE,
  /** Each pixel's blur radius, as 16-bit grey. */
  RADIUS
}
