package dev.defocus.lens.optics;

/** What a result does with light above white. */
public enum AboveWhite {
  /** It is clipped, or rolled off if it came under an HDR curve. */
  LOST,
  /** The result's own samples hold it. */
  KEPT,
  /** The result is the one that loses it, with a gain map that leads back. */
  IN_GAIN_MAP
}
