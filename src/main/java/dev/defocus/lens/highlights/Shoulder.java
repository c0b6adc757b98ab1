package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Channels;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.light.RowBuffer;
import dev.defocus.lens.light.Samples;
import java.util.Optional;

/**
 * The top of a camera's tone curve, which squeezes the brightest stops into the last levels below
 * white. It is undone before the blur and applied again after it, so sharp pixels and flat areas
 * keep their values.
 *
 * <p>All of a pixel's channels are scaled by one factor, which depends on how near to white the
 * pixel is. A bright colour therefore keeps its hue, and gains little.
 *
 * @param peak the light that white stands for, in multiples of white
 */
record Shoulder(float peak, Channels channels) implements PixelOp {
  /** The light at which the curve starts to bend. */
  private static final float KNEE = 0.65f;

  /** An overcast sky is about this much brighter than white in a picture of what lies under it. */
  private static final float SKY = 6;

  /** A lower peak changes no pixel by more than a level or two. */
  private static final float LEAST_PEAK = 1.05f;

  /**
   * The shoulder that a picture shows signs of. Light far above white piles up in the top levels,
   * where white paint spreads over many. It also bleeds past its edges, which drawn lettering does
   * not.
   */
  static Optional<Shoulder> of(Clipping clipping, Channels channels) {
    float evidence =
        Samples.ramp(clipping.piledShare(), 0.15, 0.6)
            * Samples.ramp(clipping.bleedingShare(), 0.3, 0.55);
    float peak = Samples.mix(1, SKY, evidence);
    return peak < LEAST_PEAK ? Optional.empty() : Optional.of(new Shoulder(peak, channels));
  }

  /** The curve is KNEE + over / (1 + bend * over), for light that is {@code over} the knee. */
  private float bend() {
    return 1 / (1 - KNEE) - 1 / (peak - KNEE);
  }

  /** A reader of the light from before the curve. */
  RowReader undoneIn(RowReader light) {
    float bend = bend();
    return (x, y, length, planes, at) -> {
      light.read(x, y, length, planes, at);
      float[] factors = whiteness(planes, at, length);
      for (int i = at; i < at + length; i++) {
        float over = Math.min(1 - KNEE, Math.max(0, factors[i] - KNEE));
        float rest = 1 - bend * over;
        factors[i] = (KNEE * rest + over) / ((KNEE + over) * rest);
      }
      scale(planes, factors, at, length);
    };
  }

  /** Applies the curve. Light beyond the peak stays above white, in proportion. */
  @Override
  public void apply(int x, int y, int length, float[][] planes, int at) {
    float bend = bend();
    float most = peak - KNEE;
    float[] factors = whiteness(planes, at, length);
    for (int i = at; i < at + length; i++) {
      float over = Math.min(most, Math.max(0, factors[i] - KNEE));
      float rest = 1 + bend * over;
      factors[i] = (KNEE * rest + over) / ((KNEE + over) * rest);
    }
    scale(planes, factors, at, length);
  }

  /** Half way between each pixel's mean channel and its least, in the thread's buffer. */
  private float[] whiteness(float[][] planes, int at, int length) {
    float[] whiteness = RowBuffer.floats(at + length);
    float[] red = planes[0];
    if (channels.isGrey()) {
      System.arraycopy(red, at, whiteness, at, length);
    } else {
      float[] green = planes[1];
      float[] blue = planes[2];
      for (int i = at; i < at + length; i++) {
        float least = Math.min(red[i], Math.min(green[i], blue[i]));
        whiteness[i] = 0.5f * least + (1f / 6) * (red[i] + green[i] + blue[i]);
      }
    }
    if (channels.hasAlpha()) {
      float[] alpha = planes[channels.colours()];
      for (int i = at; i < at + length; i++) {
        whiteness[i] /= Math.max(alpha[i], Float.MIN_NORMAL);
      }
    }
    return whiteness;
  }

  private void scale(float[][] planes, float[] factors, int at, int length) {
    for (int c = 0; c < channels.colours(); c++) {
      Samples.multiply(planes[c], factors, at, length);
    }
  }
}
