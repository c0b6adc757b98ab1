package dev.defocus.codec.metadata;

import dev.defocus.codec.format.ImageException;
import dev.defocus.image.Chromaticities;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.HdrCurve;
import dev.defocus.image.Primaries;
import dev.defocus.image.ToneCurve;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The colour codes of ITU-T H.273, which HEIC, AVIF and PNG use in place of a profile. */
public final class Cicp {
  public static final int UNSPECIFIED = 2;

  // Transfer curves.
  public static final int LINEAR = 8;
  public static final int SRGB = 13;
  private static final int PQ = 16;
  private static final int HLG = 18;

  // Primaries.
  private static final int BT_709 = 1;
  private static final int BT_2020 = 9;
  private static final int DISPLAY_P3 = 12;

  private Cicp() {}

  public static ColourEncoding encoding(int primaries, int transfer) {
    return ColourEncoding.of(curve(transfer), primaries(primaries));
  }

  public static boolean isHdr(int transfer) {
    return transfer == PQ || transfer == HLG;
  }

  /** The code of its HDR curve, or else of sRGB's. */
  public static int transferOf(ColourEncoding colour) {
    return colour.hdrCurve().map(curve -> curve == HdrCurve.PQ ? PQ : HLG).orElse(SRGB);
  }

  /** The code of these primaries if HDR displays know them, or else of the widest that they do. */
  public static int primariesFor(@Nullable Primaries wanted) {
    return IntStream.of(BT_709, DISPLAY_P3)
        .filter(code -> Primaries.areAlike(primaries(code), wanted))
        .findFirst()
        .orElse(BT_2020);
  }

  public static ColourEncoding pqFor(@Nullable Primaries wanted) {
    return encoding(primariesFor(wanted), PQ);
  }

  public static ToneCurve curve(int transfer) {
    return switch (transfer) {
      // Viewers show the video curves, and an unspecified one, as sRGB.
      case 0, 1, UNSPECIFIED, 6, 7, 11, 12, SRGB, 14, 15 -> ToneCurve.SRGB;
      case 4 -> ToneCurve.power(2.2);
      case 5 -> ToneCurve.power(2.8);
      case LINEAR -> ToneCurve.LINEAR;
      case PQ -> HdrCurve.PQ;
      case HLG -> HdrCurve.HLG;
      default -> throw unknown("transfer curve", transfer);
    };
  }

  private static @Nullable Primaries primaries(int code) {
    return chromaticities(code).primaries();
  }

  private static Chromaticities chromaticities(int code) {
    return switch (code) {
      case 0, BT_709, UNSPECIFIED -> Chromaticities.BT_709;
      case 4 -> new Chromaticities(0.310, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08);
      case 5 -> new Chromaticities(0.3127, 0.329, 0.64, 0.33, 0.29, 0.60, 0.15, 0.06);
      case 6, 7 -> new Chromaticities(0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07);
      case 8 -> new Chromaticities(0.310, 0.316, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049);
      case BT_2020 -> Chromaticities.BT_2020;
      case 11 -> new Chromaticities(0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06);
      case DISPLAY_P3 -> Chromaticities.DISPLAY_P3;
      case 22 -> new Chromaticities(0.3127, 0.329, 0.63, 0.34, 0.295, 0.605, 0.155, 0.077);
      default -> throw unknown("primaries", code);
    };
  }

  /** The shares of red and of blue in the luminance of these primaries' own white. */
  public static double[] redAndBlueInLuma(int primaries) {
    double[] xy = chromaticities(primaries).toArray();
    // White is the mix in which each primary weighs as the triangle across from it.
    double whole = area(xy, 1, 2, 3) * xy[1];
    return new double[] {area(xy, 0, 2, 3) * xy[3] / whole, area(xy, 1, 2, 0) * xy[7] / whole};
  }

  private static double area(double[] xy, int a, int b, int c) {
    return (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1])
        - (xy[2 * c] - xy[2 * a]) * (xy[2 * b + 1] - xy[2 * a + 1]);
  }

  private static ImageException unknown(String what, int code) {
    return ImageException.unsupported(
        "This image names its "
            + what
            + " by the H.273 code "
            + code
            + ", which is not read. Export it as sRGB, or with an ICC profile.");
  }
}
