package dev.defocus.lens.reading;

import org.jspecify.annotations.Nullable;

/**
 * A depth map or mask as numbers from 0 to 1, of which 1 is near or the subject.
 *
 * @param blockSize how many pixels to a side hold one real sample
 * @param dioptres what its ends stand for, if it holds distances
 */
public record NormalisedMap(
    MapPlane plane,
    boolean matte,
    int blockSize,
    float least,
    float most,
    @Nullable Dioptres dioptres) {
  /** The reciprocals of the distances in metres at 0 and at 1. */
  public record Dioptres(double far, double near) {}
}
