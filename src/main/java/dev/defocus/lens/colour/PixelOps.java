package dev.defocus.lens.colour;

import dev.defocus.image.ColourEncoding;
import dev.defocus.image.HdrCurve;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Primaries;
import dev.defocus.lens.light.CurveTable;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.light.RowBuffer;
import dev.defocus.lens.light.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The colour operations that work on each pixel by itself. */
final class PixelOps {
  /** The linear light up to which tone mapping changes nothing. It makes white come out at 0.8. */
  private static final float KNEE = 0.6f;

  /** The most luminance that HLG's root is taken of, as a multiple of the display's peak. */
  private static final float MOST_HLG_LUMINANCE = 2;

  private PixelOps() {}

  static PixelOp converting(Primaries.Conversion conversion) {
    float[] matrix = new float[9];
    IntStream.range(0, 9).forEach(i -> matrix[i] = conversion.matrix().get(i).floatValue());
    return (_, _, length, planes, at) -> {
      // A loop for each result is small enough for the compiler to vectorise.
      float[][] own = new float[3][];
      Arrays.setAll(own, c -> Arrays.copyOfRange(planes[c], at, at + length));
      float[] mixed = RowBuffer.floats(length);
      for (int c = 0; c < 3; c++) {
        mix(own, matrix[3 * c], matrix[3 * c + 1], matrix[3 * c + 2], mixed);
        System.arraycopy(mixed, 0, planes[c], at, length);
      }
    };
  }

  private static void mix(float[][] planes, float r, float g, float b, float[] mixed) {
    float[] red = planes[0];
    float[] green = planes[1];
    float[] blue = planes[2];
    for (int i = 0; i < red.length; i++) {
      mixed[i] = r * red[i] + g * green[i] + b * blue[i];
    }
  }

  /** Runs steps that need colour apart from alpha on premultiplied light. */
  static PixelOp onPremultiplied(List<PixelOp> ops, Layout layout) {
    int colours = layout.channels().colours();
    boolean alpha = layout.channels().hasAlpha();
    float faintest = LightWriter.faintestAlpha(layout.sampleType());
    return (x, y, length, planes, at) -> {
      if (alpha) {
        Samples.unpremultiply(planes, colours, faintest, at, length);
      }
      ops.forEach(op -> op.apply(x, y, length, planes, at));
      if (alpha) {
        Samples.premultiply(planes, colours, at, length);
      }
    };
  }

  /** A class of its own, so that the table is made only when an HLG picture comes. */
  private static final class FifthRoot {
    static final CurveTable TABLE = new CurveTable(luminance -> Math.pow(luminance, 0.2));
  }

  /** The steps from a picture's linearised values to the light of a display. Only HLG has any. */
  static List<PixelOp> toDisplayLight(Image picture) {
    ColourEncoding colour = picture.colour();
    return colour.hdrCurve().equals(Optional.of(HdrCurve.HLG))
        ? List.of(hlgDisplay(picture.channels().colours(), colour.primaries()))
        : List.of();
  }

  /**
   * The HLG OOTF, which turns scene light into display light by multiplying each pixel by the fifth
   * root of its luminance.
   */
  static PixelOp hlgDisplay(int colours, @Nullable Primaries primaries) {
    double[] weights = colours == 1 ? new double[] {1} : Primaries.luminance(primaries);
    double peak = HdrCurve.HLG.peak();
    return (_, _, length, planes, at) -> {
      float[] factors = RowBuffer.floats(at + length);
      Arrays.fill(factors, at, at + length, 0);
      for (int c = 0; c < colours; c++) {
        Samples.addScaled(factors, planes[c], (float) (weights[c] / peak), at, length);
      }
      // Some primaries give a colour a negative luminance, which has no root.
      for (int i = at; i < at + length; i++) {
        factors[i] = Math.min(MOST_HLG_LUMINANCE, Math.max(0, factors[i]));
      }
      FifthRoot.TABLE.apply(factors, at, length);
      for (int c = 0; c < colours; c++) {
        Samples.multiply(planes[c], factors, at, length);
      }
    };
  }

  /**
   * Compresses all light smoothly into the range below white. A pixel's channels are scaled by one
   * factor, which keeps its hue.
   */
  static PixelOp toneMap(int colours) {
    return (_, _, length, planes, at) -> {
      float[] factors = RowBuffer.floats(at + length);
      Arrays.fill(factors, at, at + length, 0);
      for (int c = 0; c < colours; c++) {
        Samples.keepGreater(factors, planes[c], at, length);
      }
      for (int i = at; i < at + length; i++) {
        float over = Math.max(0, factors[i] - KNEE);
        factors[i] = (KNEE + (1 - KNEE) * over / (1 - KNEE + over)) / (KNEE + over);
      }
      for (int c = 0; c < colours; c++) {
        Samples.multiply(planes[c], factors, at, length);
      }
    };
  }

  /**
   * Clips light at white and keeps its hue. Clipping each channel alone would turn orange to
   * yellow, and blue to cyan.
   */
  static PixelOp clippingWithHue() {
    return (_, _, length, planes, at) -> clipKeepingHue(planes, at, length);
  }

  private static void clipKeepingHue(float[][] planes, int at, int length) {
    float[] red = planes[0];
    float[] green = planes[1];
    float[] blue = planes[2];
    for (int i = at; i < at + length; i++) {
      if (red[i] > 1 || green[i] > 1 || blue[i] > 1) {
        float most = Math.max(red[i], Math.max(green[i], blue[i]));
        float least = Math.min(1, Math.min(red[i], Math.min(green[i], blue[i])));
        float squeeze = (1 - least) / (most - least);
        for (int c = 0; c < 3; c++) {
          planes[c][i] = least + (planes[c][i] - least) * squeeze;
        }
      }
    }
  }
}
