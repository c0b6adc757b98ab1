package dev.defocus.lens.light;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/** Turns a run of stored pixels into planes of light. */
@FunctionalInterface
public interface Lineariser {

  void read(MemorySegment pixels, float[][] planes, int at, int length);

  /**
   * A lineariser for an image, which may be up to a tenth of a 16-bit level off. It gives the same
   * light with and without {@code vectors}.
   */
  static Lineariser of(Image image, List<ToneCurve> colourCurves, boolean vectors) {
    if (image.sampleType() != SampleType.BYTE
        || !colourCurves.stream().allMatch(ToneCurve.SRGB::equals)) {
      return exact(image, colourCurves);
    }
    return vectors
        ? new SrgbLineariser(image.channels())
        : ofBytes(SrgbPolynomials.tables(image.channels()));
  }

  /** A lineariser for an image that is as exact as floats are. */
  static Lineariser exact(Image image, List<ToneCurve> colourCurves) {
    return of(image.sampleType(), WorkingCurves.forChannels(colourCurves, image.channels()));
  }

  /** A lineariser for pixels that have one channel for each curve. */
  static Lineariser of(SampleType sampleType, List<ToneCurve> curves) {
    if (sampleType == SampleType.FLOAT) {
      return ofFloats(curves);
    }
    float[][] tables =
        WorkingCurves.tables(curves, curve -> table(curve, sampleType.white()))
            .toArray(float[][]::new);
    if (sampleType == SampleType.SHORT) {
      return (pixels, planes, at, length) ->
          readShorts(pixels.toArray(JAVA_SHORT_UNALIGNED), tables, planes, at, length);
    }
    return ofBytes(tables);
  }

  private static Lineariser ofBytes(float[][] tables) {
    if (tables.length == 3
        && Arrays.equals(tables[0], tables[1])
        && Arrays.equals(tables[0], tables[2])) {
      return (pixels, planes, at, length) ->
          readRgb(RowBuffer.of(pixels), tables[0], planes, at, length);
    }
    return (pixels, planes, at, length) ->
        readBytes(RowBuffer.of(pixels), tables, planes, at, length);
  }

  private static float[] table(ToneCurve curve, int white) {
    float[] light = new float[white + 1];
    for (int level = 0; level <= white; level++) {
      light[level] = (float) curve.toLinear((double) level / white);
    }
    return light;
  }

  /** Reads 8-bit RGB in one loop, whose constant stride makes it faster than the general one. */
  private static void readRgb(byte[] samples, float[] light, float[][] planes, int at, int length) {
    float[] red = planes[0];
    float[] green = planes[1];
    float[] blue = planes[2];
    // The bit mask lets the JIT compiler drop the range checks of the look-ups.

    for (int x = 0; x < length; x++) {
      red[at + x] = light[samples[3 * x] & (light.length - 1)];
      green[at + x] = light[samples[3 * x + 1] & (light.length - 1)];
      blue[at + x] = light[samples[3 * x + 2] & (light.length - 1)];
    }
  }

  private static void readBytes(
      byte[] samples, float[][] tables, float[][] planes, int at, int length) {
    for (int c = 0; c < tables.length; c++) {
      float[] light = tables[c];
      float[] plane = planes[c];
      for (int x = 0; x < length; x++) {
        plane[at + x] = light[samples[x * tables.length + c] & 0xff];
      }
    }
  }

  private static void readShorts(
      short[] samples, float[][] tables, float[][] planes, int at, int length) {
    for (int c = 0; c < tables.length; c++) {
      float[] light = tables[c];
      float[] plane = planes[c];
      for (int x = 0; x < length; x++) {
        plane[at + x] = light[samples[x * tables.length + c] & 0xffff];
      }
    }
  }

  private static Lineariser ofFloats(List<ToneCurve> curves) {
    int count = curves.size();
    return (pixels, planes, at, length) -> {
      float[] samples = RowBuffer.floats(count * length);
      MemorySegment.copy(pixels, JAVA_FLOAT_UNALIGNED, 0, samples, 0, count * length);
      Samples.separate(samples, count, planes, at, length);
      for (int c = 0; c < count; c++) {
        if (!curves.get(c).equals(ToneCurve.LINEAR)) {
          Samples.map(planes[c], curves.get(c)::toLinear, at, length);
        }
      }
    };
  }
}
