package dev.defocus.codec.metadata;

import dev.defocus.codec.format.Embedded;
import dev.defocus.image.MapScale;
import dev.defocus.image.SampleType;
import java.util.Optional;

/** What the XMP of a photo's further picture says that it is. Most of these words are Apple's. */
public record AuxiliaryImage(Xmp xmp) {
  /** Of a URN, as HEIF and newer JPEG files name their pictures. */
  public static Optional<Embedded> kindOf(String type) {
    if (type.equals("urn:mpeg:hevc:2015:auxid:2") || type.endsWith(":auxiliary:depth")) {
      return Optional.of(Embedded.DEPTH);
    }
    if (type.endsWith("portraiteffectsmatte")) {
      return Optional.of(Embedded.MATTE);
    }
    return Optional.of(Embedded.GAIN_MAP).filter(_ -> type.endsWith(":hdrgainmap"));
  }

  public Optional<Embedded> kind() {
    // A matte's type is depth too, and only its subtype tells.
    String subtype = xmp.text(Xmp.Schema.APPLE_PIXELS, "AuxiliaryImageSubType");
    if (!subtype.isEmpty()) {
      return kindOf(subtype);
    }
    if (type().equals("disparity") || type().equals("depth")) {
      return Optional.of(Embedded.DEPTH);
    }
    return xmp.uses(Xmp.Schema.GAIN_MAP) ? Optional.of(Embedded.GAIN_MAP) : kindOf(type());
  }

  /** Without a range, white is near. */
  public MapScale scale(Embedded kind, SampleType sampleType) {
    if (kind != Embedded.DEPTH) {
      return MapScale.of(sampleType);
    }
    var measure = type().equals("depth") ? MapScale.Measure.DISTANCE : MapScale.Measure.DISPARITY;
    double least = xmp.number(Xmp.Schema.APPLE_PIXELS, "FloatMinValue");
    double most = xmp.number(Xmp.Schema.APPLE_PIXELS, "FloatMaxValue");
    if (!(most > least)) {
      return new MapScale.Stated(MapScale.Measure.DISPARITY, 0, 1, false);
    }
    boolean metric = xmp.text(Xmp.Schema.APPLE_DEPTH, "Accuracy").equals("absolute");
    double first = xmp.number(Xmp.Schema.APPLE_PIXELS, "IntMinValue");
    double last = xmp.number(Xmp.Schema.APPLE_PIXELS, "IntMaxValue");
    if (sampleType != SampleType.BYTE || !(last - first >= 1)) {
      return new MapScale.Stated(measure, least, most, metric);
    }
    double step = (most - least) / (last - first);
    return new MapScale.Stated(measure, least - step * first, most + step * (255 - last), metric);
  }

  private String type() {
    return xmp.text(Xmp.Schema.APPLE_PIXELS, "AuxiliaryImageType");
  }
}
