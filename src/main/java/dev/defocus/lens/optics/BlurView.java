package dev.defocus.lens.optics;

/** What a blur request is answered with. */
public enum BlurView {
  IMAGE,
  /** Each pixel's blur radius, as 16-bit grey. */
  RADIUS,
  /** Each pixel's depth as the map was understood, as 16-bit grey in which white is near. */
  DEPTH
}
