package dev.defocus.engine.plane;

/**
 * How far a kernel's weights are from the exact ones, or may be. The worst image for a pixel is
 * white wherever its weights err one way and black elsewhere; as the errors sum to zero, that gives
 * half their absolute sum.
 *
 * @param anyImage the largest error in any image whose samples lie between 0 and 1
 * @param brightLight the largest error round one point of light so strong that its blur reaches 1
 */
public record KernelError(double anyImage, double brightLight) {
  public static final KernelError NONE = new KernelError(0, 0);

  public boolean covers(KernelError other) {
    return other.anyImage <= anyImage && other.brightLight <= brightLight;
  }

  public KernelError minus(KernelError spent) {
    return new KernelError(anyImage - spent.anyImage, brightLight - spent.brightLight);
  }
}
