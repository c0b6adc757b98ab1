package dev.defocus.lens.light;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import dev.defocus.image.HdrCurve;
import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Turns planes of light into a run of stored pixels. */
@FunctionalInterface
interface Quantiser {
  void write(float[][] planes, int at, int length, MemorySegment pixels);

  /** A quantiser for an image. It gives the same levels with and without {@code vectors}. */
  static Quantiser of(Image image, List<ToneCurve> colourCurves, boolean vectors) {
    if (image.sampleType() == SampleType.FLOAT
        || !colourCurves.stream().allMatch(ToneCurve.SRGB::equals)) {
      return of(image.sampleType(), WorkingCurves.forChannels(colourCurves, image.channels()));
    }
    return vectors
        ? new SrgbQuantiser(image.channels(), image.sampleType())
        : new PlainSrgbQuantiser(image.channels(), image.sampleType());
  }

  /** A quantiser for pixels that have one channel for each curve. */
  static Quantiser of(SampleType sampleType, List<ToneCurve> curves) {
    return switch (sampleType) {
      case BYTE -> ofBytes(WorkingCurves.tables(curves, ByteLevels::of));
      case SHORT -> ofShorts(WorkingCurves.tables(curves, Quantiser::toShorts));
      case FLOAT -> ofFloats(curves);
    };
  }

  private static Quantiser ofBytes(List<ByteLevels> levels) {
    int count = levels.size();
    return (planes, at, length, pixels) -> {
      byte[] samples = RowBuffer.ofAtLeast(count * length);
      for (int c = 0; c < count; c++) {
        levels.get(c).round(planes[c], at, length, samples, c, count);
      }
      MemorySegment.copy(samples, 0, pixels, JAVA_BYTE, 0, count * length);
    };
  }

  /** Rounds a run of light into every {@code step}th sample. */
  @FunctionalInterface
  interface ToShorts {
    void round(float[] light, int at, int length, short[] samples, int first, int step);
  }

  private static ToShorts toShorts(ToneCurve curve) {
    return curve.equals(HdrCurve.PQ) ? PqLevels::round : new ShortLevels(curve)::round;
  }

  private static Quantiser ofShorts(List<ToShorts> levels) {
    int count = levels.size();
    return (planes, at, length, pixels) -> {
      short[] samples = new short[count * length];
      for (int c = 0; c < count; c++) {
        levels.get(c).round(planes[c], at, length, samples, c, count);
      }
      pixels.copyFrom(MemorySegment.ofArray(samples));
    };
  }

  private static Quantiser ofFloats(List<ToneCurve> curves) {
    int count = curves.size();
    return (planes, at, length, pixels) -> {
      for (int c = 0; c < count; c++) {
        if (!curves.get(c).equals(ToneCurve.LINEAR)) {
          Samples.map(planes[c], curves.get(c)::fromLinear, at, length);
        }
      }
      float[] samples = RowBuffer.floats(count * length);
      Samples.interleave(planes, count, at, length, samples);
      MemorySegment.copy(samples, 0, pixels, JAVA_FLOAT_UNALIGNED, 0, count * length);
    };
  }
}
