package dev.defocus.kernel.model;

/** A stretch of a {@link Shape} over which brightness goes straight from start to end. */
public record Band(Role role, double from, double to, double start, double end) {
  /** What a design owes to a band. */
  public enum Role {
    /** Part of the shape: follow it. */
    PASS,
    /** An edge: any way from start to end that stays between them. */
    EDGE,
    /** Outside the shape: stay dark. */
    STOP
  }

  static Band pass(double from, double to, double start, double end) {
    return new Band(Role.PASS, from, to, start, end);
  }

  static Band edge(double from, double to, double start, double end) {
    return new Band(Role.EDGE, from, to, start, end);
  }

  static Band stop(double from, double to) {
    return new Band(Role.STOP, from, to, 0, 0);
  }

  /** The integral of brightness times distance: the band's light, but for a factor of two pi. */
  double light() {
    return (to - from) * (start * (2 * from + to) + end * (from + 2 * to)) / 6;
  }

  /** The straight line from start to end. */
  public double line(double x) {
    return start + (end - start) * (x - from) / (to - from);
  }
}
