package dev.defocus.engine;

/** How one kernel will be applied to an image of one size. It is immutable and can be reused. */
public final class Plan {
  final int width;
  final int height;
  final Edge edge;
  final Passes passes;
  final Resampler across;
  final Resampler down;
  private final int reachX;
  private final int reachY;
  private final double work;

  /** The passes run on the coarse grid that the two resamplers lead to and from. */
  Plan(Planner asked, Passes passes, Resampler across, Resampler down, double work) {
    this.width = asked.width();
    this.height = asked.height();
    this.edge = asked.edge();
    this.reachX = asked.terms().reachX();
    this.reachY = asked.terms().reachY();
    this.work = work;
    this.passes = passes;
    this.across = across;
    this.down = down;
  }

  /** Whether the kernel is a single tap, which changes nothing. */
  public boolean isIdentity() {
    return passes.reachX() + passes.reachY() == 0 && !resamples();
  }

  public boolean resamples() {
    return !across.isIdentity() || !down.isIdentity();
  }

  /** How many columns to either side the kernel covers. */
  public int reachX() {
    return reachX;
  }

  /** How many rows above and below the kernel covers. */
  public int reachY() {
    return reachY;
  }

  /** The time for one plane, counted in multiply-adds. */
  public double work() {
    return work;
  }

  /** How many floats of taps it holds. */
  public int size() {
    return Math.toIntExact(passes.cost());
  }
}
