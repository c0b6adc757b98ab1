package dev.defocus.lens.optics;

/** What a result does with light above white. */
public enum DynamicRange {
  /** Light above white is clipped, or tone mapped if the source has an HDR transfer curve. */
  SDR,
  /** The result's own samples hold the light above white. */
  HDR,
  /** The result is an SDR picture with a gain map that restores the light above white. */
  GAIN_MAP
}
