package dev.defocus.service;

import dev.defocus.service.job.RequestException;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** One job's estimate in multiply-adds, which must stay within the limit whenever it is revised. */
final class WorkEstimate implements DoubleConsumer {

  private final double mostBillions;
  private double work;

  WorkEstimate(double mostBillions) {
    this.mostBillions = mostBillions;
  }

  @Override
  public void accept(double revised) {
    work = revised;
    if (work / 1e9 > mostBillions) {
      throw new RequestException(
          RequestException.Reason.TOO_MUCH_WORK,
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
