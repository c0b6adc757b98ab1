package dev.defocus.engine;

/** How the passes are run. */
public enum Strategy {
  /** Whichever of the two is cheaper for the job. */
  AUTO,
  /** As sums over neighbouring pixels. */
  DIRECT,
  /** With the columns transformed, wherever that is possible and as exact. */
  SPECTRAL
}
