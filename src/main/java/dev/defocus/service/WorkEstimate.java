package dev.defocus.service;

import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.ErrorCode;
import java.util.Locale;

/** One job's estimate in multiply-adds, which must stay within the limit whenever it is revised. */
final class WorkEstimate {
  private final double mostBillions;
  private final int frames;
  private volatile double work;

  /** Throws if the first estimate is already over the limit, which is in thousands of millions. */
  WorkEstimate(double mostBillions, int frames, double first) {
    this.mostBillions = mostBillions;
    this.frames = frames;
    revise(first);
  }

  void revise(double revised) {
    work = revised;
    double times = revised / 1e9 / mostBillions;
    if (times <= 1) {
      return;
    }
    String remedy =
        frames > 1
            ? "All "
                + frames
                + " frames count, so send fewer or smaller ones. A smaller result or"
                + " format=webp saves only a part of the work."
            : "Use a smaller image or radius, a kernel with fewer components or a softer edge, or a"
                + " smoother depth map.";
    throw new BadRequestException(
        ErrorCode.TOO_MUCH_WORK,
        frames > 1 ? "frames" : "radius",
        String.format(
            Locale.ROOT,
            "The job is %.1f times the most work that this instance takes on. %s",
            times,
            remedy));
  }

  double work() {
    return work;
  }
}
