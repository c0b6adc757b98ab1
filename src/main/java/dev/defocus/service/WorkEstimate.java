package dev.defocus.service;

import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.ErrorCode;
import java.util.Locale;

/** One job's estimate in multiply-adds, which must stay within the limit whenever it is revised. */
final class WorkEstimate {

  private final double mostBillions;
  private double work;

  /** Throws if the first estimate is already over the limit, which is in thousands of millions. */
  WorkEstimate(double mostBillions, double first) {
    this.mostBillions = mostBillions;
    revise(first);
  }

  void revise(double revised) {
    work = revised;
    if (work / 1e9 > mostBillions) {
      throw new BadRequestException(
          ErrorCode.TOO_MUCH_WORK,
          "radius",
          String.format(
              Locale.ROOT,
              "The job is %.1f times the most work that this instance takes on. Use a smaller image"
                  + " or radius, a kernel with fewer components or a softer edge, or a smoother"
                  + " depth map.",
              work / 1e9 / mostBillions));
    }
  }

  double work() {
    return work;
  }
}
