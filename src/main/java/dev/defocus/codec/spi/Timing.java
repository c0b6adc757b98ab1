package dev.defocus.codec.spi;

import java.util.List;

/**
 * How an animation is played.
 *
 * @param delays one for each frame
 * @param plays how often it is shown from start to end, where 0 means for ever
 */
public record Timing(List<Delay> delays, int plays) {
  public int frames() {
    return delays.size();
  }

  /**
   * The delays as whole numbers of a format's ticks. What rounding takes from one frame is given to
   * the next, so that the animation keeps its length. A delay that browsers heed stays one that
   * they heed, and the reverse.
   */
  public int[] inTicks(int perSecond, int most) {
    int least = Delay.leastHeeded(perSecond);
    int[] ticks = new int[frames()];
    double owed = 0;
    for (int i = 0; i < ticks.length; i++) {
      double exact = delays.get(i).seconds() * perSecond;
      if (delays.get(i).isHeeded()) {
        ticks[i] = Math.clamp(Math.round(exact + owed), least, most);
        owed = Math.clamp(exact + owed - ticks[i], -0.5, 0.499);
      } else {
        ticks[i] = Math.clamp(Math.round(exact), 0, least - 1);
      }
    }
    return ticks;
  }

  /** Whether {@link #inTicks} must make no delay longer or shorter than rounding does. */
  public boolean fitsTicks(int perSecond, int most) {
    int least = Delay.leastHeeded(perSecond);
    return delays.stream()
        .filter(Delay::isHeeded)
        .mapToDouble(delay -> (double) perSecond * delay.numerator() / delay.denominator())
        .allMatch(exact -> exact >= least && exact <= most);
  }
}
