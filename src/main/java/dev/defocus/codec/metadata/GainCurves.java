package dev.defocus.codec.metadata;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.GainCurve;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What a gain map's XMP says that it does. Each reader throws if that makes no sense. */
public final class GainCurves {
  /** Far beyond any display, and far from overflow. */
  private static final double MOST_STOPS = 32;

  private static final String NAMESPACE = Xmp.Schema.GAIN_MAP.namespace();

  private GainCurves() {}

  /**
   * In Ultra HDR's words or Apple's. Nothing if the picture is HDR already, and the map leads down.
   *
   * @param exif the main picture's
   */
  public static Optional<List<GainCurve>> read(
      Format format, Xmp xmp, Supplier<Optional<Bytes>> exif) {
    if (!xmp.uses(Xmp.Schema.GAIN_MAP)) {
      return Optional.of(Collections.nCopies(3, apple(format, xmp, exif)));
    }
    if (xmp.text(Xmp.Schema.GAIN_MAP, "BaseRenditionIsHDR").equalsIgnoreCase("true")) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, 3)
            .mapToObj(
                c ->
                    checked(
                        format,
                        new GainCurve.Stops(
                            number(xmp, "GainMapMin", c, 0),
                            number(xmp, "GainMapMax", c, Double.NaN),
                            number(xmp, "Gamma", c, 1),
                            number(xmp, "OffsetSDR", c, GainCurve.USUAL_OFFSET),
                            number(xmp, "OffsetHDR", c, GainCurve.USUAL_OFFSET))))
            .toList());
  }

  /** There may be one for all channels, or one for each. */
  private static double number(Xmp xmp, String name, int channel, double otherwise) {
    List<Double> numbers = xmp.numbers(Xmp.Schema.GAIN_MAP, name);
    return switch (numbers.size()) {
      case 0 -> otherwise;
      case 1 -> numbers.getFirst();
      case 3 -> numbers.get(channel);
      default -> Double.NaN;
    };
  }

  private static GainCurve apple(Format format, Xmp xmp, Supplier<Optional<Bytes>> exif) {
    double headroom = xmp.number(Xmp.Schema.APPLE_GAIN_MAP, "HDRGainMapHeadroom");
    if (Double.isNaN(headroom)) {
      headroom = exif.get().map(AppleMakerNote::headroom).orElse(Double.NaN);
    }
    if (!(headroom >= 1 && headroom <= Math.pow(2, MOST_STOPS))) {
      throw senseless(format);
    }
    return new GainCurve.Headroom(headroom);
  }

  static GainCurve checked(Format format, GainCurve.Stops curve) {
    boolean sensible =
        curve.least() >= -MOST_STOPS
            && curve.least() <= curve.most()
            && curve.most() <= MOST_STOPS
            && curve.gamma() > 0
            && curve.gamma() < Double.POSITIVE_INFINITY
            && Math.abs(curve.ordinaryOffset()) <= 1
            && Math.abs(curve.fullOffset()) <= 1;
    if (!sensible) {
      throw senseless(format);
    }
    return curve;
  }

  static ImageException senseless(Format format) {
    return ImageException.damaged(
        format, "the numbers of its gain map are missing or make no sense");
  }

  /** The attributes that say that a picture has a gain map. */
  public static String declaration() {
    return "xmlns:hdrgm=\"" + NAMESPACE + "\" hdrgm:Version=\"1.0\"";
  }

  /** The attributes that state one curve for all channels. */
  public static String attributes(GainCurve.Stops curve, double headroomStops) {
    return declaration()
        + String.format(
            Locale.ROOT,
            " hdrgm:GainMapMin=\"%f\" hdrgm:GainMapMax=\"%f\" hdrgm:Gamma=\"%f\""
                + " hdrgm:OffsetSDR=\"%f\" hdrgm:OffsetHDR=\"%f\" hdrgm:HDRCapacityMin=\"0\""
                + " hdrgm:HDRCapacityMax=\"%f\" hdrgm:BaseRenditionIsHDR=\"False\"",
            curve.least(),
            curve.most(),
            curve.gamma(),
            curve.ordinaryOffset(),
            curve.fullOffset(),
            headroomStops);
  }
}
