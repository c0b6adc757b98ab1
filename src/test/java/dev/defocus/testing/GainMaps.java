package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.Coding;
import dev.defocus.codec.jpeg.JpegSegments;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.image.Channels;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * JPEGs with gain maps, laid out as phones write them. Each shows flat grey, 96 x 64 as stored. Its
 * map is half that size, and its codes rise from left to right.
 */
public final class GainMaps {
  public static final int SHOWN = 128;

  private static final byte[] CODES =
      Pictures.file(Pictures.paint(48, 32, Channels.GREY, (x, _, _) -> x / 47.0), "jpeg");

  private GainMaps() {}

  /** The code over a column of the picture. */
  public static double code(int x) {
    return Math.clamp((x - 0.5) / 94, 0, 1);
  }

  public static byte[] ultraHdr(String attributes, String elements) {
    String description =
        "<rdf:Description xmlns:h='http://ns.adobe.com/hdr-gain-map/1.0/' h:Version='1.0' %s>%s</rdf:Description>"
            .formatted(attributes, elements);
    return with(photo(), Portraits.withXmp(CODES, Portraits.packet(description)));
  }

  /** From 0 to 2 stops. */
  public static byte[] ultraHdr() {
    return ultraHdr("h:GainMapMax='2'", "");
  }

  /** The numbers are signed, and over a denominator of 4: each its own, or one for all. */
  public static byte[] iso(int flags, int... quarters) {
    var record = ByteBuffer.allocate(9 + 8 * quarters.length).putInt(0).put((byte) flags);
    boolean shared = (flags & 8) != 0;
    if (shared) {
      record.putInt(4);
    }
    for (int number : quarters) {
      record.putInt(number);
      if (!shared) {
        record.putInt(4);
      }
    }
    byte[] segment = JpegMarkers.segment(0xe2, "urn:iso:std:iso:ts:21496:-1\0", record.array());
    return with(photo(), Coding.insert(CODES, 2, segment));
  }

  /** Its maker note has these two numbers, in thousandths. */
  public static byte[] apple(String attributes, int orientation, int headroom, int gain) {
    ByteBuffer note = ByteBuffer.allocate(60).put("Apple iOS\0\0\1MM".getBytes(ISO_8859_1));
    note.putShort((short) 2).putInt(0x0021000a).putInt(1).putInt(44);
    note.putInt(0x0030000a).putInt(1).putInt(52).putInt(0);
    note.putInt(headroom).putInt(1000).putInt(gain).putInt(1000);
    ByteBuffer exif = ByteBuffer.allocate(116).put("MM\0*".getBytes(ISO_8859_1)).putInt(8);
    exif.putShort((short) 2).putInt(0x01120003).putInt(1).putInt(orientation << 16);
    exif.putInt(0x87690004).putInt(1).putInt(38).putInt(0);
    exif.putShort((short) 1).putInt(0x927c0007).putInt(60).putInt(56).putInt(0).put(note.array());
    String description =
        "<rdf:Description xmlns:a='http://ns.apple.com/pixeldatainfo/1.0/' xmlns:g='http://ns.apple.com/HDRGainMap/1.0/' a:AuxiliaryImageType='urn:com:apple:photo:2020:aux:hdrgainmap' %s/>"
            .formatted(attributes);
    return with(
        Coding.insert(photo(), 2, JpegMarkers.segment(JpegSegments.APP1, Exif.LABEL, exif.array())),
        Portraits.withXmp(CODES, Portraits.packet(description)));
  }

  private static byte[] photo() {
    return Pictures.file(Pictures.paint(96, 64, Channels.RGB, (_, _, _) -> SHOWN / 255.0), "jpeg");
  }

  private static byte[] with(byte[] photo, byte[] map) {
    return Portraits.withFurther(photo, List.of(map));
  }
}
