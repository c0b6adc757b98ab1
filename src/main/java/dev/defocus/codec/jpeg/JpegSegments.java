package dev.defocus.codec.jpeg;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.spi.Bytes;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A JPEG file taken apart into metadata and the stream that a decoder needs. Decoders then never
 * see the broken metadata, stray bytes and trailing pictures of real files, so any complaint that
 * they still make means damage.
 */
public final class JpegSegments {
  static final int APP0 = 0xe0;
  public static final int APP1 = 0xe1;
  static final int APP2 = 0xe2;
  public static final int APP14 = 0xee;

  static final String PROFILE_LABEL = "ICC_PROFILE\0";

  private static final int START = 0xd8;
  private static final int END = 0xd9;
  private static final int SCAN = 0xda;
  private static final int COMMENT = 0xfe;

  /** Real files have about ten scans; each costs a pass over the whole image. */
  private static final int MAX_SCANS = 100;

  private static final int MAX_SEGMENTS = 20_000;

  private record Application(int marker, Bytes contents) {}

  private final List<Application> metadata = new ArrayList<>();
  private final List<Bytes> stream = new ArrayList<>();
  private final JpegFrame frame;
  private final boolean hasEndMarker;
  private final int scans;
  private final long end;

  public JpegSegments(Bytes file) {
    stream.add(marker(START));
    JpegFrame found = null;
    List<Bytes> scanHeaders = new ArrayList<>();
    long at = nextMarker(file, 2);
    while (at + 4 <= file.size() && file.u8(at + 1) != END) {
      int marker = file.u8(at + 1);
      if (marker == START
          || file.u16(at + 2) < 2
          || metadata.size() + stream.size() > MAX_SEGMENTS) {
        if (marker == START && !scanHeaders.isEmpty()) {
          break;
        }
        throw ImageException.damaged(JpegCodec.FORMAT, "its segments are malformed");
      }
      Bytes segment = file.slice(at, 2L + file.u16(at + 2));
      long next = nextMarker(file, at + segment.size());
      if ((marker >= APP0 && marker <= APP0 + 15) || marker == COMMENT) {
        metadata.add(new Application(marker, segment.from(4)));
      } else if (marker == SCAN && found != null) {
        scanHeaders.add(segment.from(4));
        stream.add(found.progressive() ? segment : withFullSpectrum(segment));
        stream.add(file.slice(at + segment.size(), next - at - segment.size()));
      } else {
        found =
            found == null && JpegFrame.startsWith(marker)
                ? JpegFrame.parse(marker, segment.from(4))
                : found;
        stream.add(segment);
      }
      if (scanHeaders.size() > MAX_SCANS) {
        throw ImageException.unsupported(
            "This JPEG has more than " + MAX_SCANS + " scans. Save it again as an ordinary JPEG.");
      }
      at = next;
    }
    if (found == null || scanHeaders.isEmpty()) {
      throw ImageException.damaged(JpegCodec.FORMAT, "it has no image data");
    }
    hasEndMarker = file.has(at, "\377\331");
    end = hasEndMarker ? at + 2 : at;
    found.checkComplete(scanHeaders, hasEndMarker);
    stream.add(marker(END));
    // These two tell a decoder which colour space the samples are in.
    find(APP14, "Adobe").stream()
        .limit(1)
        .filter(rest -> rest.size() >= 7)
        .forEach(
            rest ->
                stream.add(1, new Bytes(application(APP14, "Adobe", rest.slice(0, 7).toArray()))));
    if (!find(APP0, "JFIF\0").isEmpty() && found.components() != 4) {
      stream.add(1, new Bytes(JpegEncoder.jfif(null)));
    }
    frame = found;
    scans = scanHeaders.size();
  }

  int scans() {
    return scans;
  }

  /** Where whatever follows the picture starts. */
  long end() {
    return end;
  }

  public JpegFrame frame() {
    return frame;
  }

  /** The pieces of a file with the same pixels and no metadata. */
  List<Bytes> stream() {
    return stream;
  }

  /**
   * Whether a warning of libjpeg's leaves the picture whole. Cameras pad their scans; but only the
   * first warning is ever told, so padding before the end could hide that the file is cut off.
   */
  boolean isWholeDespite(String warning) {
    return warning.contains(
        hasEndMarker ? "extraneous bytes before marker" : "extraneous bytes before marker 0xd9");
  }

  /** What follows the label in each application segment that has it. */
  List<Bytes> find(int marker, String label) {
    return metadata.stream()
        .filter(app -> app.marker() == marker && app.contents().has(0, label))
        .map(app -> app.contents().from(label.length()))
        .toList();
  }

  /** A profile comes in parts, each behind its number and their count. */
  Optional<Bytes> profile() {
    var whole = new ByteArrayOutputStream();
    find(APP2, PROFILE_LABEL).stream()
        .filter(part -> part.size() > 2)
        .limit(255)
        .sorted(Comparator.comparingInt(part -> part.u8(0)))
        .forEach(part -> whole.writeBytes(part.from(2).toArray()));
    return whole.size() == 0 ? Optional.empty() : Optional.of(new Bytes(whole.toByteArray()));
  }

  Optional<Bytes> exif() {
    return find(APP1, Exif.LABEL).stream().findFirst();
  }

  /** A whole application segment. */
  public static byte[] application(int marker, String label, byte[] rest) {
    int length = 2 + label.length() + rest.length;
    return ByteBuffer.allocate(2 + length)
        .put((byte) 0xff)
        .put((byte) marker)
        .putShort((short) length)
        .put(label.getBytes(ISO_8859_1))
        .put(rest)
        .array();
  }

  private static Bytes marker(int code) {
    return new Bytes(new byte[] {(byte) 0xff, (byte) code});
  }

  /** Some phones write zeros here, which means nothing in a sequential scan but draws a warning. */
  private static Bytes withFullSpectrum(Bytes scanHeader) {
    byte[] header = scanHeader.toArray();
    System.arraycopy(new byte[] {0, 63, 0}, 0, header, header.length - 3, 3);
    return new Bytes(header);
  }

  /** The position of the next marker other than a restart, or the end of the file. */
  private static long nextMarker(Bytes file, long from) {
    MemorySegment bytes = file.segment();
    for (long at = from; at < bytes.byteSize() - 1; at++) {
      while (at + Long.BYTES < bytes.byteSize() && !holdsFf(bytes.get(JAVA_LONG_UNALIGNED, at))) {
        at += Long.BYTES;
      }
      if (at < bytes.byteSize() - 1 && bytes.get(JAVA_BYTE, at) == (byte) 0xff) {
        int code = file.u8(at + 1);
        if (code >= 0xc0 && code != 0xff && (code < 0xd0 || code > 0xd7)) {
          return at;
        }
      }
    }
    return file.size();
  }

  /** Among bytes whose top bit is set, only 0xff has low bits that carry when 1 is added. */
  private static boolean holdsFf(long word) {
    return (((word & 0x7f7f7f7f7f7f7f7fL) + 0x0101010101010101L) & word & 0x8080808080808080L) != 0;
  }
}
