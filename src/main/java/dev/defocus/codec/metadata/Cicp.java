package dev.defocus.codec.metadata;

import dev.defocus.codec.format.ImageException;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Primaries;
import dev.defocus.image.ToneCurve;
import org.jspecify.annotations.Nullable;

/** The colour codes of ITU-T H.273, which HEIC, AVIF and PNG use in place of a profile. */
public final class Cicp {
  private Cicp() {}

  public static ColourEncoding encoding(int primaries, int transfer) {
    return ColourEncoding.of(curve(transfer), primaries(primaries));
  }

  public static void refuseHdr(int transfer) {
    if (transfer == 16 || transfer == 18) {
      throw ImageException.unsupported(
          "This is an HDR image with the "
              + (transfer == 16 ? "PQ" : "HLG")
              + " transfer curve, which is not read. Export it as SDR, or as float TIFF in linear"
              + " light.");
    }
  }

  private static ToneCurve curve(int transfer) {
    refuseHdr(transfer);
    return switch (transfer) {
      // Viewers show the video curves, and an unspecified one, as sRGB.
      case 0, 1, 2, 6, 7, 11, 12, 13, 14, 15 -> ToneCurve.SRGB;
      case 4 -> ToneCurve.power(2.2);
      case 5 -> ToneCurve.power(2.8);
      case 8 -> ToneCurve.LINEAR;
      default -> throw unknown("transfer curve", transfer);
    };
  }

  private static @Nullable Primaries primaries(int code) {
    return switch (code) {
      case 0, 1, 2 -> null;
      case 4 -> Primaries.ofChromaticities(0.310, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08);
      case 5 -> Primaries.ofChromaticities(0.3127, 0.329, 0.64, 0.33, 0.29, 0.60, 0.15, 0.06);
      case 6, 7 -> Primaries.ofChromaticities(0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07);
      case 9 -> Primaries.ofChromaticities(0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046);
      case 11 -> Primaries.ofChromaticities(0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06);
      case 12 -> Primaries.ofChromaticities(0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06);
      default -> throw unknown("primaries", code);
    };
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
