package dev.defocus.lens.optics;

/** What a result does with light above white. */
public enum DynamicRange {
  /** It is clipped, or rolled off if it came under an HDR curve. */
  SDR,
  /** The result's own samples hold it. */
  HDR,
  /** The result is the one that loses it, with a gain map that leads back. */
  GAIN_MAP
}
