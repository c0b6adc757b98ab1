package dev.defocus.lens.optics;

/** How closely a result that is smaller than its source must follow the blur at full size. */
public enum Precision {
  EXACT,
  /** The picture may be decoded and blurred at a reduced size. */
  DRAFT
}
