package dev.defocus.image;

import java.io.Serializable;

/** How stored values, with 1 as white, stand for amounts of light. It never falls. */
public interface ToneCurve extends Serializable {
  ToneCurve SRGB = new Parametric(2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045, 0, 0);
  ToneCurve LINEAR = power(1);

  double toLinear(double value);

  double fromLinear(double light);

  static ToneCurve power(double gamma) {
    return new Parametric(gamma, 1, 0, 0, 0, 0, 0);
  }

  /**
   * The general curve of ICC profiles: {@code (a v + b)^gamma + e} from d upwards, and {@code c v +
   * f} below. It is mirrored for the negative values of float images.
   */
  record Parametric(double gamma, double a, double b, double c, double d, double e, double f)
      implements ToneCurve {
    @Override
    public double toLinear(double value) {
      if (value < 0) {
        return -toLinear(-value);
      }
      return value >= d ? Math.pow(Math.max(0, a * value + b), gamma) + e : c * value + f;
    }

    @Override
    public double fromLinear(double light) {
      if (light < 0) {
        return -fromLinear(-light);
      }
      if (light < c * d + f) {
        return c == 0 ? 0 : Math.max(0, (light - f) / c);
      }
      return (Math.pow(Math.max(0, light - e), 1 / gamma) - b) / a;
    }
  }
}
