package dev.defocus.lens.light;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.image.Depth;
import dev.defocus.image.ToneCurve;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Turns planes of light into a run of stored pixels. */
@FunctionalInterface
interface Quantiser {
  void write(float[][] planes, int at, int length, MemorySegment pixels);

  /** For pixels with one channel for each curve. */
  static Quantiser of(Depth depth, List<ToneCurve> curves) {
    return switch (depth) {
      case BYTE -> ofBytes(WorkingCurves.tables(curves, ByteLevels::of));
      case SHORT -> ofShorts(WorkingCurves.tables(curves, ShortLevels::new));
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

  private static Quantiser ofShorts(List<ShortLevels> levels) {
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
      float[] samples = new float[count * length];
      for (int c = 0; c < count; c++) {
        ToneCurve curve = curves.get(c);
        boolean linear = curve.equals(ToneCurve.LINEAR);
        for (int x = 0; x < length; x++) {
          samples[x * count + c] =
              linear ? planes[c][at + x] : (float) curve.fromLinear(planes[c][at + x]);
        }
      }
      pixels.copyFrom(MemorySegment.ofArray(samples));
    };
  }
}
