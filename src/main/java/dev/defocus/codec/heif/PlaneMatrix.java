package dev.defocus.codec.heif;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.Cicp;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;

/**
 * Turns a coded picture's planes into RGB, by section 8.3 of ITU-T H.273. libheif is right only for
 * the usual matrices in the full range; for the rest it is told that there is no matrix, and so
 * hands over Cr, Y and Cb as red, green and blue.
 */
record PlaneMatrix(VideoColour colour) {
  private static final int IDENTITY = 0;
  private static final int BT_601 = 6;
  private static final int YCGCO = 8;
  private static final int BY_PRIMARIES = 12;

  // YCgCo that is exact, for which its planes have 2 bits more than the RGB, or 1.
  private static final int YCGCO_EVEN = 16;
  private static final int YCGCO_ODD = 17;

  private static final Set<Integer> USUAL = Set.of(1, Cicp.UNSPECIFIED, 5, BT_601, 9);
  private static final Set<Integer> RARE = Set.of(IDENTITY, 4, 7, YCGCO, BY_PRIMARIES);

  private static final Map<Integer, String> NOT_READ =
      Map.of(
          10,
          "constant luminance",
          11,
          "Y'D'zD'x",
          13,
          "constant luminance",
          14,
          "ICtCp",
          15,
          "IPT-C2");

  /** For a picture whose luma is all that is wanted. */
  static final IsoBox AS_STORED = new VideoColour(1, Cicp.SRGB, IDENTITY, false, false).box();

  /** Works on one pixel's three codes, in place, and leaves 1 as white. */
  @FunctionalInterface
  interface Conversion {
    void apply(float[] samples, int at);
  }

  /** Throws if the matrix is not read. */
  void check(Format format) {
    int matrix = colour.matrix();
    boolean exact = matrix == YCGCO_EVEN || matrix == YCGCO_ODD;
    if (colour.grey()
        || USUAL.contains(matrix)
        || RARE.contains(matrix)
        || (exact && !colour.limited())) {
      return;
    }
    String name =
        exact ? "YCgCo-R in the limited range" : NOT_READ.getOrDefault(matrix, "reserved");
    throw ImageException.unsupported(
        "This %s file stores its colour by the H.273 matrix %d (%s), which is not read. Export it with BT.601 or BT.709."
            .formatted(format, matrix, name));
  }

  boolean isLeftToLibheif() {
    return !colour.limited() && (colour.grey() || USUAL.contains(colour.matrix()));
  }

  /** The colour that libheif is told. */
  IsoBox told() {
    int matrix = colour.grey() || colour.matrix() == Cicp.UNSPECIFIED ? BT_601 : colour.matrix();
    return isLeftToLibheif()
        ? new VideoColour(1, Cicp.SRGB, matrix, false, false).box()
        : AS_STORED;
  }

  /** What a luma code stands for, with 1 as white. */
  float luma(float code, int bits) {
    return colour.limited()
        ? (code - (16 << (bits - 8))) / (219 << (bits - 8))
        : code / ((1 << bits) - 1);
  }

  private float lumaStep(int bits) {
    return 1f / (colour.limited() ? 219 << (bits - 8) : (1 << bits) - 1);
  }

  Conversion conversion(int bits) {
    float middle = 1 << (bits - 1);
    float lumaStep = lumaStep(bits);
    if (colour.grey()) {
      return (s, at) -> Arrays.fill(s, at, at + 3, luma(s[at + 1], bits));
    }
    return switch (colour.matrix()) {
      case IDENTITY ->
          (s, at) -> put(s, at, luma(s[at], bits), luma(s[at + 1], bits), luma(s[at + 2], bits));
      case YCGCO ->
          (s, at) -> {
            float y = luma(s[at + 1], bits);
            float green = (s[at + 2] - middle) * lumaStep;
            float orange = (s[at] - middle) * lumaStep;
            put(s, at, y - green + orange, y + green, y - green - orange);
          };
      case YCGCO_EVEN, YCGCO_ODD ->
          exact(middle, (1 << (bits - (colour.matrix() == YCGCO_EVEN ? 2 : 1))) - 1);
      default -> differences(bits, middle, colour.limited() ? 1f / (224 << (bits - 8)) : lumaStep);
    };
  }

  private static Conversion exact(float middle, float white) {
    return (s, at) -> {
      int green = (int) (s[at + 2] - middle);
      int orange = (int) (s[at] - middle);
      int mean = (int) s[at + 1] - (green >> 1);
      int blue = mean - (orange >> 1);
      put(s, at, (blue + orange) / white, (mean + green) / white, blue / white);
    };
  }

  private Conversion differences(int bits, float middle, float step) {
    double[] shares = shares();
    float ofRed = (float) shares[0];
    float ofBlue = (float) shares[1];
    float black = luma(0, bits);
    float lumaStep = lumaStep(bits);
    float toRed = step * (2 - 2 * ofRed);
    float toBlue = step * (2 - 2 * ofBlue);
    float toGreen = 1 / (1 - ofRed - ofBlue);
    return (s, at) -> {
      float y = black + s[at + 1] * lumaStep;
      float red = y + (s[at] - middle) * toRed;
      float blue = y + (s[at + 2] - middle) * toBlue;
      put(s, at, red, (y - ofRed * red - ofBlue * blue) * toGreen, blue);
    };
  }

  /** Of red and of blue in luma. */
  private double[] shares() {
    return switch (colour.matrix()) {
      case 1 -> new double[] {0.2126, 0.0722};
      case 4 -> new double[] {0.30, 0.11};
      case 7 -> new double[] {0.212, 0.087};
      case 9 -> new double[] {0.2627, 0.0593};
      case BY_PRIMARIES -> Cicp.redAndBlueInLuma(colour.primaries());
      default -> new double[] {0.299, 0.114};
    };
  }

  private static void put(float[] samples, int at, float red, float green, float blue) {
    samples[at] = red;
    samples[at + 1] = green;
    samples[at + 2] = blue;
  }
}
