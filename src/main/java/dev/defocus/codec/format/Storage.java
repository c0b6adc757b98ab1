package dev.defocus.codec.format;

/** How a file stores its samples, where their type does not tell and a result could do the same. */
public enum Storage {
  USUAL,
  /** Without loss, in a format that is mostly lossy. */
  LOSSLESS,
  HALF_FLOATS
}
