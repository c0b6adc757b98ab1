package dev.defocus.codec.metadata;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.defocus.image.Chromaticities;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Primaries;
import dev.defocus.image.ToneCurve;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes a profile for primaries that a file stated in some other way. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
public final class IccWriter {
  private static final int HEADER_BYTES = 128;
  private static final int CURVE_POINTS = 1024;

  private IccWriter() {}

  public static ColourEncoding withSrgbCurve(Primaries primaries) {
    return withProfile(primaries, ToneCurve.SRGB);
  }

  /** By Adobe's "Adobe RGB (1998) Color Image Encoding". */
  static ColourEncoding adobeRgb() {
    Primaries primaries = requireNonNull(Chromaticities.ADOBE_RGB.primaries());
    return withProfile(primaries, ToneCurve.power(563 / 256.0));
  }

  private static ColourEncoding withProfile(Primaries primaries, ToneCurve curve) {
    return new ColourEncoding(
        List.of(curve, curve, curve), primaries, profile(primaries, curve), List.of());
  }

  /** A version 2 display profile, which every colour-managed viewer reads. */
  static byte[] profile(Primaries primaries, ToneCurve curve) {
    Map<String, byte[]> tags = new LinkedHashMap<>();
    byte[] name = "Defocus RGB\0".getBytes(US_ASCII);
    // The zeros that pad the description are its empty Unicode and script-code forms.
    tags.put("desc", element("desc", 4 + name.length + 80).putInt(name.length).put(name).array());
    tags.put("cprt", element("text", 4).put("CC0".getBytes(US_ASCII)).array());
    tags.put("wtpt", xyz(Primaries.D50));
    byte[] table = curve(curve);
    for (int c = 0; c < 3; c++) {
      tags.put("rgb".charAt(c) + "XYZ", xyz(primaries.xyz().subList(3 * c, 3 * c + 3)));
      tags.put("rgb".charAt(c) + "TRC", table);
    }
    int at = HEADER_BYTES + 4 + 12 * tags.size();
    var profile =
        ByteBuffer.allocate(at + tags.values().stream().mapToInt(tag -> tag.length).sum());
    profile
        .putInt(0, profile.capacity())
        .putInt(8, 0x02100000)
        .put(12, "mntrRGB XYZ ".getBytes(US_ASCII));
    profile
        .putShort(24, (short) 2026)
        .putShort(26, (short) 1)
        .putShort(28, (short) 1)
        .put(36, "acsp".getBytes(US_ASCII))
        .put(68, xyz(Primaries.D50), 8, 12);
    profile.position(HEADER_BYTES).putInt(tags.size());
    for (var tag : tags.entrySet()) {
      profile
          .put(tag.getKey().getBytes(US_ASCII))
          .putInt(at)
          .putInt(tag.getValue().length)
          .put(at, tag.getValue());
      at += tag.getValue().length;
    }
    return profile.array();
  }

  /** A power is stated as one, since a table would merge its darkest levels. */
  private static byte[] curve(ToneCurve curve) {
    if (curve instanceof ToneCurve.Parametric power
        && curve.equals(ToneCurve.power(power.gamma()))) {
      return element("curv", 8).putInt(1).putShort((short) Math.round(256 * power.gamma())).array();
    }
    ByteBuffer table = element("curv", 4 + 2 * CURVE_POINTS).putInt(CURVE_POINTS);
    IntStream.range(0, CURVE_POINTS)
        .forEach(
            i ->
                table.putShort(
                    (short) Math.round(65535 * curve.toLinear(i / (CURVE_POINTS - 1.0)))));
    return table.array();
  }

  private static byte[] xyz(List<Double> values) {
    ByteBuffer element = element("XYZ ", 12);
    values.forEach(value -> element.putInt((int) Math.round(value * 65536)));
    return element.array();
  }

  private static ByteBuffer element(String type, int bytes) {
    return ByteBuffer.allocate(8 + bytes).put(type.getBytes(US_ASCII)).putInt(0);
  }
}
