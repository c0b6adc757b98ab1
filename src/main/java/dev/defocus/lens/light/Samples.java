package dev.defocus.lens.light;

import dev.defocus.image.Channels;
import java.util.function.DoubleUnaryOperator;

/** Arithmetic on runs of floats, in loops simple enough for the compiler to vectorise. */
public final class Samples {
  /**
   * Adding this constant, 2^23, rounds a float to an integer and leaves that integer in its low
   * bits.
   */
  public static final float ROUNDING_BIAS = 1 << 23;

  private Samples() {}

  public static float mix(float from, float to, float share) {
    return from + (to - from) * share;
  }

  /** Clamps a value to the range from 0 to 1. */
  public static float unit(float value) {
    return Math.min(1, Math.max(0, value));
  }

  /** A value's place between two others, as 0 at the first and 1 at the second, and held there. */
  public static float ramp(double value, double zero, double one) {
    return unit((float) ((value - zero) / (one - zero)));
  }

  /**
   * The greater of two values, to within the rounding of their sum. It compiles to far fewer vector
   * instructions than {@link Math#max}, which must allow for NaN and for -0.
   */
  public static float greater(float a, float b) {
    return 0.5f * (a + b + Math.abs(a - b));
  }

  /** The lesser of two values, in the same way. */
  public static float lesser(float a, float b) {
    return 0.5f * (a + b - Math.abs(a - b));
  }

  public static void mix(float[] from, float[] to, float share, float[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = mix(from[i], to[i], share);
    }
  }

  public static void multiply(float[] plane, float[] factors, int at, int length) {
    for (int i = at; i < at + length; i++) {
      plane[i] *= factors[i];
    }
  }

  public static void addScaled(float[] sums, float[] plane, float weight, int at, int length) {
    for (int i = at; i < at + length; i++) {
      sums[i] += weight * plane[i];
    }
  }

  public static void map(float[] plane, DoubleUnaryOperator function, int at, int length) {
    for (int i = at; i < at + length; i++) {
      plane[i] = (float) function.applyAsDouble(plane[i]);
    }
  }

  static void clampToUnit(float[] plane, int at, int length) {
    for (int i = at; i < at + length; i++) {
      plane[i] = unit(plane[i]);
    }
  }

  /** Multiplies the colour planes by alpha, which is the plane after them. */
  public static void premultiply(float[][] planes, int colours, int at, int length) {
    for (int c = 0; c < colours; c++) {
      multiply(planes[c], planes[colours], at, length);
    }
  }

  /**
   * Divides the colour planes by alpha. A pixel whose alpha is below {@code faintest} becomes
   * black.
   */
  public static void unpremultiply(
      float[][] planes, int colours, float faintest, int at, int length) {
    float[] alpha = planes[colours];
    for (int i = at; i < at + length; i++) {
      float factor = alpha[i] >= faintest ? 1 / alpha[i] : 0;
      for (int c = 0; c < colours; c++) {
        planes[c][i] *= factor;
      }
    }
  }

  public static void complement(float[] shares, int length) {
    for (int i = 0; i < length; i++) {
      shares[i] = 1 - shares[i];
    }
  }

  private static void divide(float[] plane, float[] divisors, int length) {
    for (int i = 0; i < length; i++) {
      plane[i] /= divisors[i];
    }
  }

  public static void addProducts(float[] sums, float[] a, float[] b, int length) {
    for (int i = 0; i < length; i++) {
      sums[i] += a[i] * b[i];
    }
  }

  /**
   * Multiplies a run of the first {@code count} planes by weights, and copies the weights into the
   * plane after them.
   */
  public static void weigh(float[][] planes, int count, int at, float[] weights, int length) {
    System.arraycopy(weights, 0, planes[count], at, length);
    for (int p = 0; p < count; p++) {
      multiply(planes[p], planes[count], at, length);
    }
  }

  /**
   * Divides weighted sums by the weights in their last plane. Where a weight is below {@code
   * least}, the pixel's own light makes up the difference. {@code missing} is a work array.
   */
  public static void unweigh(
      float[][] sums, float least, float[][] own, float[] missing, int length) {
    float[] weight = sums[sums.length - 1];
    for (int i = 0; i < length; i++) {
      missing[i] = Math.max(0, least - weight[i]);
      weight[i] += missing[i];
    }
    for (int c = 0; c < sums.length - 1; c++) {
      addProducts(sums[c], own[c], missing, length);
      divide(sums[c], weight, length);
    }
  }

  /**
   * Splits interleaved pixels into planes. RGB has a loop of its own, whose constant stride is
   * faster.
   */
  static void separate(float[] pixels, int count, float[][] planes, int at, int length) {
    if (count == 3) {
      float[] red = planes[0];
      float[] green = planes[1];
      float[] blue = planes[2];
      for (int x = 0; x < length; x++) {
        red[at + x] = pixels[3 * x];
        green[at + x] = pixels[3 * x + 1];
        blue[at + x] = pixels[3 * x + 2];
      }
      return;
    }
    for (int c = 0; c < count; c++) {
      float[] plane = planes[c];
      for (int x = 0; x < length; x++) {
        plane[at + x] = pixels[x * count + c];
      }
    }
  }

  /** Interleaves planes into pixels, which is the reverse of {@link #separate}. */
  static void interleave(float[][] planes, int count, int at, int length, float[] pixels) {
    if (count == 3) {
      float[] red = planes[0];
      float[] green = planes[1];
      float[] blue = planes[2];
      for (int x = 0; x < length; x++) {
        pixels[3 * x] = red[at + x];
        pixels[3 * x + 1] = green[at + x];
        pixels[3 * x + 2] = blue[at + x];
      }
      return;
    }
    for (int c = 0; c < count; c++) {
      float[] plane = planes[c];
      for (int x = 0; x < length; x++) {
        pixels[x * count + c] = plane[at + x];
      }
    }
  }

  /** Copies a run of every plane to the start of another. */
  public static void copy(float[][] planes, int at, float[][] into, int length) {
    for (int p = 0; p < planes.length; p++) {
      System.arraycopy(planes[p], at, into[p], 0, length);
    }
  }

  /** Turns the first plane into the brightness of a pixel's stored values, and returns it. */
  public static float[] brightness(float[][] planes, Channels channels, int length) {
    float[] red = planes[0];
    if (!channels.isGrey()) {
      float[] green = planes[1];
      float[] blue = planes[2];
      for (int i = 0; i < length; i++) {
        red[i] = green[i] + 0.299f * (red[i] - green[i]) + 0.114f * (blue[i] - green[i]);
      }
    }
    return red;
  }

  public static void keepGreater(float[] most, float[] values, int length) {
    keepGreater(most, values, 0, length);
  }

  public static void keepGreater(float[] most, float[] values, int at, int length) {
    for (int i = at; i < at + length; i++) {
      most[i] = Math.max(most[i], values[i]);
    }
  }

  public static void keepLesser(float[] least, float[] values, int length) {
    for (int i = 0; i < length; i++) {
      least[i] = Math.min(least[i], values[i]);
    }
  }

  public static float most(float[] values, int length) {
    float most = values[0];
    for (int i = 0; i < length; i++) {
      most = Math.max(most, values[i]);
    }
    return most;
  }

  public static float least(float[] values, int length) {
    float least = values[0];
    for (int i = 0; i < length; i++) {
      least = Math.min(least, values[i]);
    }
    return least;
  }
}
