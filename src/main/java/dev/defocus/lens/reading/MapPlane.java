package dev.defocus.lens.reading;

import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One number for each pixel of a map, worked out as it is read, so that no copy is made. */
public record MapPlane(int width, int height, Runs runs) {
  /** Puts the values from (x, y) rightwards at the start of an array. Any thread may call it. */
  @FunctionalInterface
  public interface Runs {
    void read(int x, int y, int length, float[] into);
  }

  /** A position, which may lie outside the map. */
  record Pixel(int x, int y) {
    Pixel moved(int right, int down) {
      return new Pixel(x + right, y + down);
    }

    Pixel towards(Pixel other) {
      return moved(Integer.signum(other.x - x), Integer.signum(other.y - y));
    }
  }

  MapPlane map(DoubleUnaryOperator change) {
    return new MapPlane(
        width,
        height,
        (x, y, length, into) -> {
          runs.read(x, y, length, into);
          for (int i = 0; i < length; i++) {
            into[i] = (float) change.applyAsDouble(into[i]);
          }
        });
  }

  /**
   * Scales the plane so that the two given values become 0 and 1, and clips the values beyond them.
   */
  MapPlane spanning(float zero, float one) {
    float span = one - zero;
    return new MapPlane(
        width,
        height,
        (x, y, length, into) -> {
          runs.read(x, y, length, into);
          for (int i = 0; i < length; i++) {
            into[i] = Samples.unit((into[i] - zero) / span);
          }
        });
  }

  /** Whether the plane has at most {@code kinds} distinct values. */
  boolean hasAtMost(int kinds, Workers workers) {
    Set<Float> seen = ConcurrentHashMap.newKeySet();
    workers.forEachRow(
        height,
        y -> {
          float[] row = new float[width];
          runs.read(0, y, width, row);
          for (int x = 0; x < width; x++) {
            if ((x == 0 || row[x] != row[x - 1]) && seen.size() <= kinds) {
              seen.add(row[x]);
            }
          }
        });
    return seen.size() <= kinds;
  }

  /** The greatest value that is not NaN, or minus infinity if there is none. */
  float greatest(Workers workers) {
    var greatest = new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);
    workers.forEachRow(
        height,
        y -> {
          float[] row = new float[width];
          runs.read(0, y, width, row);
          float most = Float.NEGATIVE_INFINITY;
          for (float value : row) {
            most = value > most ? value : most;
          }
          greatest.accumulate(most);
        });
    return greatest.floatValue();
  }

  /** Some pixels from all over the map. */
  Stream<Pixel> pixels() {
    return spread((long) width * height)
        .mapToObj(index -> new Pixel((int) (index % width), (int) (index / width)));
  }

  /** The values of some pixels from all over the map. */
  DoubleStream sample() {
    return pixels().mapToDouble(this::at);
  }

  /** The value below which this share of a sample lies, leaving out NaN. It is NaN if all are. */
  float quantile(double share) {
    double[] known = sample().filter(value -> !Double.isNaN(value)).sorted().toArray();
    return known.length == 0 ? Float.NaN : (float) known[(int) (share * (known.length - 1))];
  }

  /** A pixel's value, which is NaN outside the map. */
  float at(Pixel pixel) {
    boolean inside = pixel.x >= 0 && pixel.x < width && pixel.y >= 0 && pixel.y < height;
    return inside ? at(pixel.x, pixel.y) : Float.NaN;
  }

  float at(int x, int y) {
    float[] value = new float[1];
    runs.read(x, y, 1, value);
    return value[0];
  }

  /**
   * The indices of up to 8192 pixels. They are pseudo-random so that they cannot line up with a
   * pattern in the map, and seeded so that results repeat.
   */
  static LongStream spread(long pixels) {
    int most = 8192;
    return pixels <= most
        ? LongStream.range(0, pixels)
        : new SplittableRandom(1).longs(most, 0, pixels);
  }
}
