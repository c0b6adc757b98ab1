package dev.defocus.lens.light;

import static dev.defocus.engine.plane.Fma.fma;

import dev.defocus.image.Channels;
import java.util.stream.IntStream;

/**
 * The sRGB curve as minimax polynomials, in plain Java. {@link SrgbLineariser} and {@link
 * SrgbQuantiser} give the same bits faster. The coefficients have their lowest power first, and are
 * kept in arrays so that a vector loop loads them once and not at every use.
 */
final class SrgbPolynomials {
  /** Up to this 8-bit level the curve is a straight line. */
  static final float TOE_LEVEL = 10;

  static final float TOE_LIGHT_A_LEVEL = (float) (1 / 255.0 / 12.92);

  /** The light of an 8-bit level. */
  static final float[] TO_LIGHT = {
    8.4530906e-4f,
    1.4002119e-4f,
    7.3700567e-6f,
    5.4623733e-8f,
    -2.4281915e-10f,
    1.1887193e-12f,
    -4.0857574e-15f,
    8.172837e-18f,
    -7.056665e-21f
  };

  /** Below this light the curve is a straight line. */
  static final int TOE_BITS = Float.floatToRawIntBits(0.0031308f);

  static final float TOE_SLOPE = 12.92f;
  static final int WHITE_BITS = Float.floatToRawIntBits(1);
  static final int MANTISSA_BITS = 23;

  /** A mantissa to the power of 1 / 2.4, by its distance from 1.5. */
  static final float[] FROM_MANTISSA = {
    1.1840537f, 0.32890627f, -0.06395862f, 0.022423465f, -0.009605248f, 0.005237404f, -0.0027986546f
  };

  // The exponents from the toe to white, as they are stored, lie in this range.
  static final int LEAST_EXPONENT = 112;
  static final int EXPONENTS = 16;

  /**
   * An exponent is split after so many low bits, so that each part's table fits into any vector.
   */
  static final int REMAINDER_BITS = 2;

  private static final float[] FACTORS = new float[EXPONENTS];
  private static final float[] LIGHT = new float[256];
  private static final float[] ALPHA = new float[256];

  static {
    for (int i = 0; i < EXPONENTS; i++) {
      FACTORS[i] = byRemainder(LEAST_EXPONENT + i) * byQuotient(LEAST_EXPONENT + i);
    }
    for (int level = 0; level < LIGHT.length; level++) {
      LIGHT[level] = toLight(level);
      ALPHA[level] = level / 255f;
    }
  }

  private SrgbPolynomials() {}

  /** The light of an 8-bit level, to a tenth of a 16-bit level, and exact at black and white. */
  static float toLight(float level) {
    float[] c = TO_LIGHT;
    float square = level * level;
    float low = fma(fma(level, c[3], c[2]), square, fma(level, c[1], c[0]));
    float high = fma(fma(square, c[8], fma(level, c[7], c[6])), square, fma(level, c[5], c[4]));
    return level > TOE_LEVEL ? fma(high, square * square, low) : level * TOE_LIGHT_A_LEVEL;
  }

  /** For each channel of 8-bit pixels, the light of every level. */
  static float[][] tables(Channels channels) {
    return IntStream.range(0, channels.count())
        .mapToObj(c -> c < channels.colours() ? LIGHT : ALPHA)
        .toArray(float[][]::new);
  }

  /** What a stored exponent adds to the curve, as a factor on the power of the mantissa. */
  static float factor(int exponent) {
    return FACTORS[exponent % EXPONENTS];
  }

  static float byRemainder(int exponent) {
    return (float) (1.055 * StrictMath.pow(2, exponent % (1 << REMAINDER_BITS) / 2.4));
  }

  static float byQuotient(int exponent) {
    return (float) StrictMath.pow(2, ((exponent >> REMAINDER_BITS << REMAINDER_BITS) - 127) / 2.4);
  }

  /**
   * The level of some light, to a twentieth of a 16-bit level before it is rounded. The power of a
   * float is the power of its exponent, which is looked up, times that of its mantissa.
   */
  static int toLevel(float light, int white) {
    float[] c = FROM_MANTISSA;
    int bits = Math.min(Math.max(Float.floatToRawIntBits(light), TOE_BITS), WHITE_BITS);
    float m = Float.intBitsToFloat((bits & ((1 << MANTISSA_BITS) - 1)) | WHITE_BITS) - 1.5f;
    float square = m * m;
    float even = fma(fma(fma(square, c[6], c[4]), square, c[2]), square, c[0]);
    float power = fma(fma(fma(square, c[5], c[3]), square, c[1]), m, even);
    int curve = Float.floatToRawIntBits(fma(power, factor(bits >>> MANTISSA_BITS), -0.055f));
    int toe = Math.max(Float.floatToRawIntBits(light * TOE_SLOPE), 0);
    return rounded(Float.intBitsToFloat(Math.min(curve, toe)), white);
  }

  /** The level of a value from 0 to 1. */
  static int rounded(float value, int white) {
    return Float.floatToRawIntBits(fma(value, white, Samples.ROUNDING_BIAS)) & white;
  }
}
