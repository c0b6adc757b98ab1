package dev.defocus.codec.jpeg;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.metadata.GainCurves;
import dev.defocus.codec.metadata.IsoGainRecord;
import dev.defocus.codec.metadata.XmpWriter;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.GainCurve;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The segments that make a JPEG and its gain map one file, by Ultra HDR 1.1 and ISO 21496-1. */
final class UltraHdr {
  /** A TIFF header, a directory of three tags, and two entries. */
  private static final int INDEX_BYTES = 8 + 2 + 3 * 12 + 4 + 2 * JpegContents.ENTRY_BYTES;

  /** From the start of the index's segment to the place that its offsets count from. */
  private static final int INDEX_ORIGIN = 4 + JpegContents.INDEX_LABEL.length();

  private static final int PRIMARY_PICTURE = 0x030000;

  // Types of TIFF values.
  private static final short LONG = 4;
  private static final short UNDEFINED = 7;

  private UltraHdr() {}

  /** The whole file, from the two pictures' pieces, each of whose first ends with its metadata. */
  static List<Bytes> join(
      List<Bytes> picture, List<Bytes> gains, GainCurve.Stops curve, Metadata metadata) {
    List<Bytes> second = new ArrayList<>(gains);
    // A display with this much headroom shows all of the light.
    double headroom = Math.max(curve.most(), 0.01);
    second.addAll(
        1,
        List.of(
            xmp(GainCurves.attributes(curve, headroom), "", Metadata.NONE),
            iso(IsoGainRecord.write(curve, headroom))));
    List<Bytes> file = new ArrayList<>(picture);
    file.addAll(
        1,
        List.of(
            xmp(GainCurves.declaration(), directory(size(second)), metadata),
            iso(new byte[IsoGainRecord.VERSION_BYTES])));
    long origin = size(file.subList(0, 3)) + INDEX_ORIGIN;
    long first = size(file) + INDEX_ORIGIN + INDEX_BYTES;
    file.add(3, index(first, first - origin, size(second)));
    file.addAll(second);
    return file;
  }

  private static long size(List<Bytes> pieces) {
    return pieces.stream().mapToLong(Bytes::size).sum();
  }

  private static String directory(long gainBytes) {
    return """
    <Container:Directory xmlns:Container="http://ns.google.com/photos/1.0/container/" \
    xmlns:Item="http://ns.google.com/photos/1.0/container/item/"><rdf:Seq>
    <rdf:li rdf:parseType="Resource"><Container:Item Item:Semantic="Primary" \
    Item:Mime="image/jpeg"/></rdf:li>
    <rdf:li rdf:parseType="Resource"><Container:Item Item:Semantic="GainMap" \
    Item:Mime="image/jpeg" Item:Length="%s"/></rdf:li>
    </rdf:Seq></Container:Directory>\
    """
        .formatted(gainBytes);
  }

  /** A JPEG has one XMP packet, so the fields of any metadata go into the same one. */
  private static Bytes xmp(String attributes, String elements, Metadata metadata) {
    String description =
        "<rdf:Description rdf:about=\"\" %s>%s</rdf:Description>".formatted(attributes, elements);
    return new Bytes(JpegMetadata.xmp(XmpWriter.packet(description, metadata)));
  }

  private static Bytes iso(byte[] record) {
    return new Bytes(JpegMarkers.segment(JpegSegments.APP2, JpegContents.GAIN_MAP_LABEL, record));
  }

  /** Of the Multi-Picture Format: its version, the number of pictures, and where they lie. */
  private static Bytes index(long firstBytes, long secondOffset, long secondBytes) {
    int entries = 2 * JpegContents.ENTRY_BYTES;
    ByteBuffer index = ByteBuffer.allocate(INDEX_BYTES);
    index.put("MM\0*".getBytes(US_ASCII)).putInt(8).putShort((short) 3);
    index.putShort((short) 0xb000).putShort(UNDEFINED).putInt(4).put("0100".getBytes(US_ASCII));
    index.putShort((short) 0xb001).putShort(LONG).putInt(1).putInt(2);
    index.putShort((short) JpegContents.ENTRIES).putShort(UNDEFINED).putInt(entries);
    index.putInt(INDEX_BYTES - entries).putInt(0);
    index.putInt(PRIMARY_PICTURE).putInt((int) firstBytes).putInt(0).putInt(0);
    index.putInt(0).putInt((int) secondBytes).putInt((int) secondOffset).putInt(0);
    return new Bytes(
        JpegMarkers.segment(JpegSegments.APP2, JpegContents.INDEX_LABEL, index.array()));
  }
}
