package dev.defocus.codec.spi;

/** How long a frame is shown, as a fraction of a second. */
public record Delay(int numerator, int denominator) {
  /** Browsers show a frame with a shorter delay than this, in milliseconds, for 100 of them. */
  private static final int LEAST_HEEDED_MILLIS = 11;

  public double seconds() {
    return (double) numerator / denominator;
  }

  /** How long browsers show the frame. */
  public double secondsShown() {
    return isHeeded() ? seconds() : 0.1;
  }

  /** Whether browsers show the frame for as long as it says. */
  public boolean isHeeded() {
    return 1000L * numerator >= (long) LEAST_HEEDED_MILLIS * denominator;
  }

  /** The fewest ticks that browsers heed, with so many ticks in a second. */
  static int leastHeeded(int perSecond) {
    return Math.ceilDiv(LEAST_HEEDED_MILLIS * perSecond, 1000);
  }
}
