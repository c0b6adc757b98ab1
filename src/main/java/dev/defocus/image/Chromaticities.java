package dev.defocus.image;

import org.jspecify.annotations.Nullable;

/** The CIE x and y of a colour space's white, red, green and blue, as standards state them. */
public record Chromaticities(
    double whiteX,
    double whiteY,
    double redX,
    double redY,
    double greenX,
    double greenY,
    double blueX,
    double blueY) {
  /** These are sRGB's too. */
  public static final Chromaticities BT_709 =
      new Chromaticities(0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06);

  public static final Chromaticities BT_2020 =
      new Chromaticities(0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046);
  public static final Chromaticities DISPLAY_P3 =
      new Chromaticities(0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06);
  public static final Chromaticities ADOBE_RGB =
      new Chromaticities(0.3127, 0.329, 0.64, 0.33, 0.21, 0.71, 0.15, 0.06);

  public double[] toArray() {
    return new double[] {whiteX, whiteY, redX, redY, greenX, greenY, blueX, blueY};
  }

  /** The primaries that these give, which are null for sRGB's. */
  public @Nullable Primaries primaries() {
    return Primaries.ofChromaticities(toArray());
  }
}
