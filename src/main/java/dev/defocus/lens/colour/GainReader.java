package dev.defocus.lens.colour;

import dev.defocus.image.GainCurve;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.Lineariser;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.light.RowBuffer;
import dev.defocus.lens.light.Samples;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Multiplies an SDR picture's light by its gain map, which is enlarged bilinearly. */
final class GainReader implements PixelOp {
  /**
   * The number of steps in the gain table. There are 16 for each 8-bit code, so whole codes are
   * exact.
   */
  private static final int STEPS = 255 * 16;

  /** The table's length is a power of two, so that a bit mask replaces the range check. */
  private static final int TABLE = 4096;

  private static final ToneCurve IN_STEPS = new ToneCurve.Parametric(1, STEPS, 0, 0, 0, 0, 0);

  private final Image codes;
  private final Lineariser reader;
  private final Layout picture;

  /** The gain curve for each colour of the picture. A grey picture uses the green channel's. */
  private final List<GainCurve> curves;

  private final float[][] factors;
  private final boolean oneForAll;

  // For each column of the picture, these hold the map's column at or before it and the
  // interpolation weight of the next column.
  private final int[] lefts;
  private final float[] shares;

  GainReader(GainMap map, Layout picture) {
    this.codes = map.codes();
    this.picture = picture;
    this.reader =
        Lineariser.of(codes.sampleType(), Collections.nCopies(codes.channels().count(), IN_STEPS));
    List<GainCurve> all = map.meaning().curves();
    this.curves = picture.channels().isGrey() ? all.subList(1, 2) : all;
    this.factors = curves.stream().map(GainReader::table).toArray(float[][]::new);
    this.oneForAll = codes.channels().isGrey() && curves.stream().distinct().count() == 1;
    this.lefts = new int[picture.width()];
    this.shares = new float[picture.width()];
    for (int x = 0; x < lefts.length; x++) {
      double position = position(x, picture.width(), codes.width());
      lefts[x] = (int) position;
      shares[x] = (float) (position - lefts[x]);
    }
  }

  private static double position(int pixel, int pixels, int samples) {
    return Math.clamp((pixel + 0.5) * samples / pixels - 0.5, 0, samples - 1);
  }

  private static float[] table(GainCurve curve) {
    float[] table = new float[TABLE];
    for (int step = 0; step < TABLE; step++) {
      table[step] = (float) curve.factor(Math.min(1, (double) step / STEPS));
    }
    return table;
  }

  @Override
  public void apply(int x, int y, int length, float[][] planes, int at) {
    int first = lefts[x];
    float[][] steps = steps(first, Math.min(codes.width(), lefts[x + length - 1] + 2) - first, y);
    float[] gain = RowBuffer.floats(at + length);
    for (int c = 0; c < curves.size(); c++) {
      if (c == 0 || !oneForAll) {
        int channel = codes.channels().isGrey() ? 0 : picture.channels().isGrey() ? 1 : c;
        lookUp(steps[channel], factors[c], x, length, gain, at);
      }
      float[] light = planes[c];
      float before = (float) curves.get(c).ordinaryOffset();
      float after = (float) curves.get(c).fullOffset();
      for (int i = at; i < at + length; i++) {
        light[i] = Math.max(0, (light[i] + before) * gain[i] - after);
      }
    }
  }

  /**
   * A run of the map, interpolated to row y of the picture, in table steps. It has one spare
   * element so that interpolation may read past the last column.
   */
  private float[][] steps(int first, int count, int y) {
    double position = position(y, picture.height(), codes.height());
    int top = (int) position;
    float share = (float) (position - top);
    float[][] above = row(first, count, top);
    if (share > 0) {
      float[][] below = row(first, count, top + 1);
      for (int c = 0; c < codes.channels().colours(); c++) {
        Samples.mix(above[c], below[c], share, above[c]);
      }
    }
    return above;
  }

  private float[][] row(int first, int count, int y) {
    float[][] planes = new float[codes.channels().count()][];
    Arrays.setAll(planes, _ -> new float[count + 1]);
    reader.read(codes.run(first, y, count), planes, 0, count);
    return planes;
  }

  private void lookUp(float[] steps, float[] table, int x, int length, float[] gain, int at) {
    if (codes.width() == picture.width()) {
      for (int i = 0; i < length; i++) {
        gain[at + i] =
            table[Float.floatToRawIntBits(Samples.ROUNDING_BIAS + steps[i]) & (table.length - 1)];
      }
      return;
    }
    int first = lefts[x];
    for (int i = 0; i < length; i++) {
      int left = lefts[x + i] - first;
      int step =
          Float.floatToRawIntBits(
              Samples.ROUNDING_BIAS + Samples.mix(steps[left], steps[left + 1], shares[x + i]));
      gain[at + i] = table[step & (table.length - 1)];
    }
  }
}
