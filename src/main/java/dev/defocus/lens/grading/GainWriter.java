package dev.defocus.lens.grading;

import static java.util.Objects.requireNonNull;

import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.GainCurve;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.light.Grade;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.light.Lineariser;
import dev.defocus.lens.light.RowBuffer;
import dev.defocus.lens.light.Samples;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/** Stores light as the gain map that leads to it from a finished 8-bit picture. */
public final class GainWriter implements RowWriter {
  /** Wide enough for any light. The range that was used is known only afterwards. */
  private static final GainCurve.Stops CURVE = GainCurve.Stops.between(-16, 16);

  private static final float OFFSET = (float) CURVE.ordinaryOffset();
  private static final float CODES_A_STOP = (float) (65535 / (CURVE.most() - CURVE.least()));

  /** A whole number under 2^23 that is added to this float stands in its low bits. */
  private static final float WHOLE = 1 << 23;

  private final Image picture;
  private final Image codes;
  private final Lineariser ordinary;
  private final List<Grade> grades;

  GainWriter(Image picture, List<Grade> grades, boolean vectors) {
    this.picture = picture;
    this.codes = requireNonNull(picture.gainMap()).codes();
    this.ordinary = Lineariser.of(picture, picture.colour().curves(), vectors);
    this.grades = grades;
  }

  public static Layout layoutFor(Layout picture) {
    return picture.with(Channels.of(picture.channels().isGrey(), false)).with(Depth.SHORT);
  }

  /** The picture with a gain map for one of these to fill. */
  public static Image withBlankMap(Image picture, PixelStore store) {
    return picture.with(
        new GainMap(
            Image.blank(layoutFor(picture.layout()), store),
            GainMap.Meaning.of(CURVE, picture.colour().primaries())));
  }

  @Override
  public void write(int x, int y, int length, float[][] planes, int at) {
    int colours = picture.channels().colours();
    if (picture.channels().hasAlpha()) {
      Samples.unweighByAlpha(planes, colours, LightWriter.faintestAlpha(Depth.BYTE), at, length);
    }
    for (Grade grade : grades) {
      grade.apply(x, y, length, planes, at);
    }
    float[][] base = new float[picture.channels().count()][];
    Arrays.setAll(base, _ -> new float[length]);
    ordinary.read(picture.run(x, y, length), base, 0, length);
    float[] full = RowBuffer.floats(length);
    short[] samples = new short[colours * length];
    for (int c = 0; c < colours; c++) {
      System.arraycopy(planes[c], at, full, 0, length);
      toRatios(full, base[c], length);
      toCodes(full, length);
      for (int i = 0; i < length; i++) {
        samples[colours * i + c] = (short) Float.floatToRawIntBits(full[i]);
      }
    }
    codes.run(x, y, length).copyFrom(MemorySegment.ofArray(samples));
  }

  private static void toRatios(float[] full, float[] base, int length) {
    for (int i = 0; i < length; i++) {
      full[i] = Math.min(65_000, (Math.max(0, full[i]) + OFFSET) / (base[i] + OFFSET));
    }
  }

  /**
   * A float's bits are nearly its logarithm. A polynomial in its fraction adds the rest, to within
   * half a code.
   */
  private static void toCodes(float[] ratios, int length) {
    for (int i = 0; i < length; i++) {
      int bits = Float.floatToRawIntBits(ratios[i]);
      float t = Float.intBitsToFloat((bits & 0x7fffff) | 0x3f800000) - 1;
      float stops =
          bits * (1 / WHOLE) - 127 + t * (1 - t) * (0.43807f + t * (0.08031f * t - 0.23669f));
      ratios[i] = (stops - (float) CURVE.least()) * CODES_A_STOP + WHOLE;
    }
  }
}
