package dev.defocus.lens.colour;

import dev.defocus.image.Channels;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.CurveTable;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.light.RowBuffer;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.Adjustment;
import java.util.Arrays;

/**
 * Applies CSS's {@code brightness} and then its {@code saturate} to premultiplied light. Browsers
 * apply both to sRGB values and not to light, so that curve is used whatever the result's is.
 *
 * @param clips whether values end at white after each filter, as they do in CSS
 */
record CssFilters(Adjustment amounts, Channels channels, boolean clips) implements PixelOp {
  /** The shares of red, green and blue in grey, from the W3C's Filter Effects. */
  private static final float[] GREY_SHARES = {0.213f, 0.715f, 0.072f};

  private static final CurveTable TO_VALUES = new CurveTable(ToneCurve.SRGB::fromLinear);
  private static final CurveTable TO_LIGHT = new CurveTable(ToneCurve.SRGB::toLinear);

  @Override
  public void apply(int x, int y, int length, float[][] planes, int at) {
    int colours = channels.colours();
    if (channels.hasAlpha()) {
      scaleByAlpha(planes, true, at, length);
    }
    for (int c = 0; c < colours; c++) {
      TO_VALUES.apply(planes[c], at, length);
      brighten(planes[c], at, length);
    }
    if (colours > 1 && amounts.saturation() != 1) {
      saturate(planes, at, length);
    }
    for (int c = 0; c < colours; c++) {
      TO_LIGHT.apply(planes[c], at, length);
    }
    if (channels.hasAlpha()) {
      scaleByAlpha(planes, false, at, length);
    }
  }

  /** Light that has no alpha, such as a flame's in a render, is filtered as if it were opaque. */
  private void scaleByAlpha(float[][] planes, boolean divides, int at, int length) {
    float faintest = LightWriter.faintestAlpha(SampleType.FLOAT);
    float[] alpha = planes[channels.colours()];
    float[] factors = RowBuffer.floats(at + length);
    for (int i = at; i < at + length; i++) {
      factors[i] = alpha[i] < faintest ? 1 : divides ? 1 / alpha[i] : alpha[i];
    }
    for (int c = 0; c < channels.colours(); c++) {
      Samples.multiply(planes[c], factors, at, length);
    }
  }

  private float most() {
    return clips ? 1 : Float.MAX_VALUE;
  }

  private void brighten(float[] values, int at, int length) {
    float amount = (float) amounts.brightness();
    float least = clips ? 0 : -Float.MAX_VALUE;
    float most = most();
    for (int i = at; i < at + length; i++) {
      values[i] = Math.min(most, amount * Math.min(most, Math.max(least, values[i])));
    }
  }

  private void saturate(float[][] planes, int at, int length) {
    float amount = (float) amounts.saturation();
    float most = most();
    float[] grey = RowBuffer.floats(at + length);
    Arrays.fill(grey, at, at + length, 0);
    for (int c = 0; c < 3; c++) {
      Samples.addScaled(grey, planes[c], GREY_SHARES[c], at, length);
    }
    for (int c = 0; c < 3; c++) {
      float[] values = planes[c];
      for (int i = at; i < at + length; i++) {
        // A colour beyond the gamut has a negative value, which is kept but is made no lower.
        float least = Math.min(0, values[i]);
        values[i] = Math.min(most, Math.max(least, Samples.mix(grey[i], values[i], amount)));
      }
    }
  }
}
