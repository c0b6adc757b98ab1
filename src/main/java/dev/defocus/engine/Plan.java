package dev.defocus.engine;

/** How one kernel will be applied to an image of one size. It is immutable and can be reused. */
public final class Plan {
  final int width;
  final int height;
  final Edge edge;
  final Passes passes;
  final Resampler across;
  final Resampler down;

  /** The passes run on the coarse grid that the two resamplers lead to and from. */
  Plan(int width, int height, Edge edge, Passes passes, Resampler across, Resampler down) {
    this.width = width;
    this.height = height;
    this.edge = edge;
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

  /** The multiply-adds of the two passes, for each sample of the image. */
  public double multiplyAdds() {
    return passes.cost() / (across.step() * down.step());
  }

  /** The time for one plane, counted in multiply-adds. */
  public double work() {
    return Planner.work(
        width, height, passes.cost(), passes.reachX(), passes.reachY(), across.step(), down.step());
  }

  /** How many floats of taps it holds. */
  public int size() {
    return Math.toIntExact(passes.cost());
  }
}
