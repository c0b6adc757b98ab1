package dev.defocus.codec.palette;

import java.util.Arrays;

/** Up to 256 colours, in which the nearest to any other is quick to find. Any thread may use it. */
public final class Palette {
  // The weights of the channels in a squared distance, roughly as the eye has them.
  private static final int RED = 3;
  private static final int GREEN = 4;
  private static final int BLUE = 2;

  /** The heap that an instance holds. */
  public static final long BYTES = 280 << 10;

  private final int[] colours;

  /**
   * For each colour, all colours from the nearest on. Each is its distance, shifted, and its index.
   */
  private final int[][] neighbours;

  Palette(int[] colours) {
    this.colours = colours;
    this.neighbours = new int[colours.length][colours.length];
    for (int i = 0; i < colours.length; i++) {
      for (int j = 0; j < colours.length; j++) {
        neighbours[i][j] = (distance(colours[i], colours[j]) << 8) | j;
      }
      Arrays.sort(neighbours[i]);
    }
  }

  /** So many colours at most that stand for a picture's. They are its own if it has no more. */
  public static Palette of(Histogram histogram, int most) {
    return ColourQuantiser.palette(histogram, most);
  }

  public int size() {
    return colours.length;
  }

  /** A colour as 0xRRGGBB. */
  public int colour(int index) {
    return colours[index];
  }

  /**
   * How far a picture's pixels lie from their nearest colours, as the root of the mean fourth
   * power. A mean square would hardly notice a small thing that has a wholly wrong colour.
   */
  public double error(Histogram histogram) {
    double sum = 0;
    double pixels = 0;
    int index = 0;
    for (int i = 0; i < histogram.size(); i++) {
      int colour = histogram.colour(i);
      index = nearest(colour, index);
      double squared = distance(colour, colours[index]);
      sum += histogram.count(i) * squared * squared;
      pixels += (double) histogram.count(i);
    }
    return Math.sqrt(sum / Math.max(1, pixels));
  }

  /**
   * The index of the nearest colour, or the lowest of several such. The guess changes only how long
   * the search takes, which is Orchard's (1991): no colour is nearer than the guess that is over
   * twice as far from the guess.
   */
  int nearest(int colour, int guess) {
    int best = (distance(colour, colours[guess]) << 8) | guess;
    int[] around = neighbours[guess];
    for (int n = 1; n < around.length && around[n] >> 8 <= 4 * (best >> 8); n++) {
      int index = around[n] & 0xff;
      int found = (distance(colour, colours[index]) << 8) | index;
      if (found < best) {
        best = found;
        around = neighbours[index];
        n = 0;
      }
    }
    return best & 0xff;
  }

  private static int distance(int a, int b) {
    int red = ((a >> 16) & 0xff) - ((b >> 16) & 0xff);
    int green = ((a >> 8) & 0xff) - ((b >> 8) & 0xff);
    int blue = (a & 0xff) - (b & 0xff);
    return RED * red * red + GREEN * green * green + BLUE * blue * blue;
  }

  /** The weight of red, green or blue, which are the channels 0 to 2, in a squared distance. */
  static int weight(int channel) {
    return channel == 0 ? RED : channel == 1 ? GREEN : BLUE;
  }

  static int pack(double red, double green, double blue) {
    return ((int) (red + 0.5) << 16) | ((int) (green + 0.5) << 8) | (int) (blue + 0.5);
  }
}
