package dev.defocus.engine.plane;

/**
 * How far a faster plan may stray from the exact convolution.
 *
 * @param kernel what the weights may get wrong
 * @param distant what they may get wrong in a way that also shows far beyond the kernel's reach
 * @param strongest the most that a sample can be
 * @param rounding what rounding may add, where it comes from samples far away
 */
public record Tolerance(
    KernelError kernel, KernelError distant, double strongest, Rounding rounding) {
  /** The error that is allowed in a result. Equal objects must give equal answers. */
  @FunctionalInterface
  public interface Rounding {
    /** For a result of at least this size. */
    double allowedAt(double size);
  }

  /** One tolerance for errors of every kind, in samples between 0 and 1. */
  public static Tolerance of(KernelError error) {
    return new Tolerance(error, error, 1, new Even(error.anyImage()));
  }

  /** The same, with no errors beyond the kernel's reach. */
  public Tolerance untrimmed() {
    return new Tolerance(kernel, KernelError.NONE, strongest, rounding);
  }

  /** With so many times the error in the weights. */
  public Tolerance times(double factor) {
    var wider = new KernelError(factor * kernel.anyImage(), factor * kernel.brightLight());
    return new Tolerance(wider, distant, strongest, rounding);
  }

  /**
   * With the error in the weights that results of at least this size allow, and none beyond their
   * reach.
   */
  public Tolerance forResultsFrom(double size) {
    var allowed = new KernelError(rounding.allowedAt(size), Double.POSITIVE_INFINITY);
    return new Tolerance(allowed, KernelError.NONE, strongest, rounding);
  }

  /** What is left for a further step. */
  public Tolerance minus(KernelError spent) {
    return new Tolerance(kernel.minus(spent), distant.minus(spent), strongest, rounding);
  }

  private record Even(double error) implements Rounding {
    @Override
    public double allowedAt(double size) {
      return error;
    }
  }
}
