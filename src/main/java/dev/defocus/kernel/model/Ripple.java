package dev.defocus.kernel.model;

/** The largest error inside a shape ({@code pass}) and outside it ({@code stop}). */
public record Ripple(double pass, double stop) {
  private static final double STEP = 5e-4;
  private static final double NEGLIGIBLE = 1e-10;
  private static final double FARTHEST = 20;

  public static Ripple measure(RadialFunction function, Shape target) {
    double limit = Math.clamp(function.fadesBelow(NEGLIGIBLE), target.support() + 1, FARTHEST);
    double pass = 0;
    double stop = 0;
    for (Band band : target.bandsOutTo(limit)) {
      if (band.role() == Band.Role.PASS) {
        pass = Math.max(pass, largestError(function, band));
      } else if (band.role() == Band.Role.STOP) {
        stop = Math.max(stop, largestError(function, band));
      }
    }
    return new Ripple(pass, stop);
  }

  private static double largestError(RadialFunction function, Band band) {
    int steps = (int) Math.ceil((band.to() - band.from()) / STEP);
    double largest = 0;
    for (int i = 0; i <= steps; i++) {
      double x = band.from() + (band.to() - band.from()) * i / steps;
      largest = Math.max(largest, Math.abs(function.at(x) - band.line(x)));
    }
    return largest;
  }
}
