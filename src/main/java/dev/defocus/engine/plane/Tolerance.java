package dev.defocus.engine.plane;

/**
 * How far a faster plan may stray from the exact convolution.
 *
 * @param anyImage the largest error allowed in any image whose samples lie between 0 and 1
 * @param brightLight the largest error allowed round one point of light so strong that its blur
 *     reaches 1; infinite where no sample can be that strong
 */
public record Tolerance(double anyImage, double brightLight) {

  public boolean allows(Tolerance needed) {
    return needed.anyImage <= anyImage && needed.brightLight <= brightLight;
  }
}
