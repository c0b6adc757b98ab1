package dev.defocus.lens.reading;

import org.jspecify.annotations.Nullable;

/**
 * A depth map or mask as numbers from 0 to 1, where 1 is near or the subject.
 *
 * @param matte whether the map is a mask, whose values between 0 and 1 mean partial coverage
 * @param blockSize the factor by which the map was enlarged before it was uploaded
 * @param dioptres the distances that 0 and 1 stand for, or null if the map holds no distances
 */
public record NormalisedMap(
    MapPlane plane,
    boolean matte,
    int blockSize,
    float least,
    float most,
    @Nullable Dioptres dioptres) {
  /** The reciprocal distances, in 1/m, for which the values 0 and 1 stand. */
  public record Dioptres(double far, double near) {}
}
