package dev.defocus.image;

import java.io.Serializable;

/**
 * What one channel of a gain map does: the full light is {@code (ordinary + ordinaryOffset) *
 * factor - fullOffset}.
 */
public sealed interface GainCurve extends Serializable {
  double USUAL_OFFSET = 1 / 64.0;

  /** For a sample of the map, with 1 as white. */
  double factor(double code);

  double ordinaryOffset();

  double fullOffset();

  /** The most light that an ordinary white can become. */
  default double peak() {
    return (1 + ordinaryOffset()) * Math.max(factor(0), factor(1)) - fullOffset();
  }

  /** Of Ultra HDR and ISO 21496-1: black and white stand for so many doublings. */
  record Stops(double least, double most, double gamma, double ordinaryOffset, double fullOffset)
      implements GainCurve {
    public static Stops between(double least, double most) {
      return new Stops(least, most, 1, USUAL_OFFSET, USUAL_OFFSET);
    }

    @Override
    public double factor(double code) {
      return Math.pow(2, least + (most - least) * Math.pow(code, 1 / gamma));
    }
  }

  /** A 16-bit code is the bits of the factor as a half float, which are quick to come by. */
  record HalfFloats() implements GainCurve {
    private static final int GREATEST = 0x7bff;

    @Override
    public double factor(double code) {
      return Float.float16ToFloat((short) Math.min(GREATEST, Math.round(code * 65535)));
    }

    public static float code(double factor) {
      return Math.clamp(Float.floatToFloat16((float) factor), 1, GREATEST) / 65535f;
    }

    @Override
    public double ordinaryOffset() {
      return USUAL_OFFSET;
    }

    @Override
    public double fullOffset() {
      return USUAL_OFFSET;
    }
  }

  /** Apple's own: from 1 to the headroom, under the curve of ITU-R BT.709. */
  record Headroom(double headroom) implements GainCurve {
    private static final ToneCurve BT_709 =
        new ToneCurve.Parametric(1 / 0.45, 1 / 1.099, 0.099 / 1.099, 1 / 4.5, 0.081, 0, 0);

    @Override
    public double factor(double code) {
      return 1 + (headroom - 1) * BT_709.toLinear(code);
    }

    @Override
    public double ordinaryOffset() {
      return 0;
    }

    @Override
    public double fullOffset() {
      return 0;
    }
  }
}
