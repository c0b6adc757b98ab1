package dev.defocus.codec.palette;

import java.util.Collection;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses a palette. It splits the cluster of colours with the largest error until there are enough
 * of them, and then refines their means by k-means. Maven has no kept library for this: the JDK's
 * palettes band, and libimagequant is native and under the GPL.
 */
final class ColourQuantiser {
  private static final int ROUNDS = 2;

  /**
   * A cluster's claim to be split grows with its pixels to this power. At 1, a small thing of a
   * colour of its own would get none of the palette.
   */
  private static final double POPULARITY = 0.6;

  /** The sums over some of the histogram's colours. */
  private static final class Moments {
    double weight;
    final double[] sums = new double[3];
    final double[] squares = new double[3];

    void add(Histogram histogram, int index) {
      double count = (double) histogram.count(index);
      weight += count;
      for (int c = 0; c < 3; c++) {
        double value = histogram.value(index, c);
        sums[c] += count * value;
        squares[c] += count * value * value;
      }
    }

    double mean(int channel) {
      return sums[channel] / weight;
    }

    /** The weighted sum of squared differences from the mean, in one channel. */
    double error(int channel) {
      return Palette.weight(channel) * (squares[channel] - sums[channel] * mean(channel));
    }

    int colour() {
      return Palette.pack(mean(0), mean(1), mean(2));
    }
  }

  /** The colours at the positions from {@code from} to before {@code to} of the order. */
  private record Cluster(int from, int to, Moments moments) {
    double claim() {
      double variance = (moments.error(0) + moments.error(1) + moments.error(2)) / moments.weight;
      return to - from < 2 ? -1 : variance * StrictMath.pow(moments.weight, POPULARITY);
    }
  }

  private final Histogram histogram;

  /** The histogram's indices, arranged so that each cluster's lie together. */
  private final int[] order;

  private ColourQuantiser(Histogram histogram) {
    this.histogram = histogram;
    this.order = IntStream.range(0, histogram.size()).toArray();
  }

  static Palette palette(Histogram histogram, int most) {
    if (histogram.size() == 0) {
      return new Palette(new int[1]);
    }
    if (histogram.size() <= most) {
      return byBrightness(IntStream.range(0, histogram.size()).map(histogram::colour));
    }
    var quantiser = new ColourQuantiser(histogram);
    Palette palette =
        byBrightness(quantiser.split(most).stream().mapToInt(c -> c.moments.colour()));
    for (int round = 0; round < ROUNDS; round++) {
      palette = quantiser.refine(palette);
    }
    return palette;
  }

  /** Dithering relies on this order. */
  private static Palette byBrightness(IntStream colours) {
    return new Palette(
        colours
            .distinct()
            .mapToLong(colour -> ((long) brightness(colour) << 24) | colour)
            .sorted()
            .mapToInt(both -> (int) both & 0xffffff)
            .toArray());
  }

  private static int brightness(int colour) {
    return 3 * (colour >> 16) + 6 * ((colour >> 8) & 0xff) + (colour & 0xff);
  }

  private Collection<Cluster> split(int count) {
    PriorityQueue<Cluster> clusters =
        new PriorityQueue<>(Comparator.comparingDouble(each -> -each.claim()));
    clusters.add(cluster(0, order.length));
    while (clusters.size() < count) {
      Cluster worst = clusters.remove();
      int middle = partition(worst);
      clusters.add(cluster(worst.from, middle));
      clusters.add(cluster(middle, worst.to));
    }
    return clusters;
  }

  private Cluster cluster(int from, int to) {
    var moments = new Moments();
    for (int at = from; at < to; at++) {
      moments.add(histogram, order[at]);
    }
    return new Cluster(from, to, moments);
  }

  /** Moves the colours below the mean of the widest channel to the front, and gives their end. */
  private int partition(Cluster cluster) {
    int widest = 0;
    for (int c = 1; c < 3; c++) {
      widest = cluster.moments.error(c) > cluster.moments.error(widest) ? c : widest;
    }
    double mean = cluster.moments.mean(widest);
    int end = cluster.from;
    for (int at = cluster.from; at < cluster.to; at++) {
      int index = order[at];
      if (histogram.value(index, widest) < mean) {
        order[at] = order[end];
        order[end++] = index;
      }
    }
    return Math.clamp(end, cluster.from + 1, cluster.to - 1);
  }

  /** Moves each colour to the mean of those that it is nearest to. */
  private Palette refine(Palette palette) {
    Moments[] nearest = Stream.generate(Moments::new).limit(palette.size()).toArray(Moments[]::new);
    int index = 0;
    for (int each : order) {
      index = palette.nearest(histogram.colour(each), index);
      nearest[index].add(histogram, each);
    }
    return byBrightness(
        Stream.of(nearest).filter(moments -> moments.weight > 0).mapToInt(Moments::colour));
  }
}
