package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.codec.Coding;
import dev.defocus.codec.jpeg.JpegSegments;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.image.Channels;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * JPEG portraits, laid out as phones write them. Each shows flat grey, 96 x 64 as stored. Its depth
 * map's samples rise from left to right, its matte is white in the top half, and its sharp original
 * is darker.
 */
public final class Portraits {
  public static final int SHOWN = 200;
  public static final int ORIGINAL = 50;

  private static final String GOOGLE = "http://ns.google.com/photos/";
  private static final String GUID = "0123456789ABCDEF0123456789ABCDEF";
  private static final int APP2 = 0xe2;

  private Portraits() {}

  /** With a skin matte, which is not the subject, before the maps that are wanted. */
  public static byte[] apple(int orientation, String depthType) {
    String matte = "a:AuxiliaryImageType='depth' a:AuxiliaryImageSubType='%s'";
    List<byte[]> further =
        List.of(
            auxiliary(flat(0), matte.formatted("semanticsegmentationskinmatte")),
            auxiliary(
                picture("jpeg", (_, y, _) -> y < 32 ? 1 : 0),
                matte.formatted("portraiteffectsmatte")),
            auxiliary(
                ramp("jpeg"),
                "a:AuxiliaryImageType='%s' a:FloatMinValue='0.25' a:FloatMaxValue='1.25'"
                    .formatted(depthType)));
    byte[] exif = JpegMarkers.segment(JpegSegments.APP1, Exif.LABEL, Coding.exif(orientation));
    return withFurther(Coding.insert(flat(SHOWN), 2, exif), further);
  }

  /** Its pictures are in extended XMP, whose pieces come last first. */
  @SuppressWarnings("InlineFormatString") // Named, the templates read better.
  public static byte[] lensBlur(String format, int piecesLeftOut) {
    String names = "xmlns:D='" + GOOGLE + "1.0/depthmap/' xmlns:I='" + GOOGLE + "1.0/image/'";
    String data = "<rdf:Description %s I:Data='%s'><D:Data>%s</D:Data></rdf:Description>";
    byte[] extension =
        packet(
            data.formatted(
                names,
                Base64.getMimeEncoder().encodeToString(flat(ORIGINAL)).replace("\r\n", "&#xA;")
                    + " ".repeat(1024),
                Base64.getEncoder().encodeToString(ramp("png"))));
    byte[] file = flat(SHOWN);
    for (int at = 500 * piecesLeftOut; at < extension.length; at += 500) {
      int length = Math.min(500, extension.length - at);
      var piece =
          ByteBuffer.allocate(8 + length)
              .putInt(extension.length)
              .putInt(at)
              .put(extension, at, length);
      String label = "http://ns.adobe.com/xmp/extension/\0" + GUID;
      file = Coding.insert(file, 2, JpegMarkers.segment(JpegSegments.APP1, label, piece.array()));
    }
    String main =
        "<rdf:Description %s xmlns:n='http://ns.adobe.com/xmp/note/' n:HasExtendedXMP='%s'"
            + " D:Format='%s' D:Near='1' D:Far='5' D:Units='m'/>";
    return withXmp(file, packet(main.formatted(names, GUID, format)));
  }

  /** Real files have their fields as elements or as attributes. */
  public static byte[] dynamicDepth(boolean elements, boolean gainMap, int extraLength) {
    byte[] original = flat(ORIGINAL);
    byte[] depth = ramp("jpeg");
    String item =
        elements
            ? "<rdf:li rdf:parseType='Resource'><rdf:value"
                  + " rdf:parseType='Resource'><item:Length>%d</item:Length><item:DataURI>%s</item:DataURI></rdf:value><rdf:type"
                  + " rdf:resource='item'/></rdf:li>"
            : "<rdf:li><container:Item item:Length='%d' item:DataURI='%s'/></rdf:li>";
    String names =
        Stream.of("device", "container", "item", "camera", "depthmap", "image")
            .map(
                name ->
                    "xmlns:" + name + "='" + GOOGLE + "dd/1.0/" + name + (elements ? "/'" : "'"))
            .collect(Collectors.joining(" "));
    String description =
        """
        <rdf:Description %s>
          <device:Container rdf:parseType='Resource'>
            <container:Directory><rdf:Seq>%s</rdf:Seq></container:Directory>
          </device:Container>
          <device:Cameras><rdf:Seq><rdf:li><device:Camera>
            <camera:DepthMap depthmap:DepthURI='far' depthmap:Format='RangeInverse' depthmap:Near='1'
                depthmap:Far='5' depthmap:Units='Meters'/>
            <camera:Image image:ItemSemantic='Original' image:ItemURI='sharp'/>
          </device:Camera></rdf:li></rdf:Seq></device:Cameras>
        </rdf:Description>
        """
            .formatted(
                names,
                item.formatted(0, "primary_image")
                    + item.formatted(original.length, "sharp")
                    + item.formatted(depth.length + extraLength, "far"));
    byte[] photo = withXmp(flat(SHOWN), packet(description));
    byte[] gains =
        withXmp(
            flat(9),
            packet(
                "<rdf:Description xmlns:h='http://ns.adobe.com/hdr-gain-map/1.0/'"
                    + " h:GainMapMax='2'/>"));
    return Coding.join(gainMap ? withFurther(photo, List.of(gains)) : photo, original, depth);
  }

  public static byte[] packet(String description) {
    return ("<?xpacket begin='\uFEFF'?><x:xmpmeta xmlns:x='adobe:ns:meta/'>"
            + "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
            + description
            + "</rdf:RDF></x:xmpmeta>")
        .getBytes(UTF_8);
  }

  public static byte[] withXmp(byte[] jpeg, byte[] packet) {
    return Coding.insert(
        jpeg, 2, JpegMarkers.segment(JpegSegments.APP1, "http://ns.adobe.com/xap/1.0/\0", packet));
  }

  public static byte[] flat(int level) {
    return picture("jpeg", (_, _, _) -> level / 255.0);
  }

  private static byte[] ramp(String format) {
    return picture(format, (x, _, _) -> x / 95.0);
  }

  private static byte[] picture(String format, Pictures.Painter painter) {
    return Pictures.file(Pictures.paint(96, 64, Channels.GREY, painter), format);
  }

  private static byte[] auxiliary(byte[] jpeg, String fields) {
    return withXmp(
        jpeg,
        packet(
            "<rdf:Description xmlns:a='http://ns.apple.com/pixeldatainfo/1.0/' " + fields + "/>"));
  }

  /** Lists them in a Multi-Picture Format segment, whose offsets count from its tenth byte. */
  public static byte[] withFurther(byte[] photo, List<byte[]> further) {
    int entries = 16 * (further.size() + 1);
    ByteBuffer index =
        ByteBuffer.allocate(26 + entries).put("MM\0*".getBytes(ISO_8859_1)).putInt(8);
    index
        .putShort((short) 1)
        .putInt(0xb0020007)
        .putInt(entries)
        .putInt(26)
        .putInt(0)
        .put(new byte[16]);
    int at = index.capacity() + photo.length - 2;
    for (byte[] picture : further) {
      index.putInt(0).putInt(picture.length).putInt(at).putInt(0);
      at += picture.length;
    }
    return Coding.join(
        Coding.insert(photo, 2, JpegMarkers.segment(APP2, "MPF\0", index.array())),
        Coding.join(further.toArray(byte[][]::new)));
  }
}
