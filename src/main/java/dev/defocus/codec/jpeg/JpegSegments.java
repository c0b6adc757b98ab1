package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.jpegscan.JpegScan;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.spi.Bytes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A JPEG file taken apart into metadata and the segments that a decoder needs. Decoders then never
 * see the broken metadata, stray bytes and trailing pictures or videos of real files.
 */
public final class JpegSegments {
  static final int APP0 = 0xe0;
  public static final int APP1 = 0xe1;
  static final int APP2 = 0xe2;
  public static final int APP14 = 0xee;
  static final String PROFILE_LABEL = "ICC_PROFILE\0";

  static final int START = 0xd8;
  static final int END = 0xd9;
  private static final int SCAN = 0xda;
  private static final int LINE_COUNT = 0xdc;
  private static final int COMMENT = 0xfe;

  /** Real files have about ten scans; each costs a pass over the whole image. */
  private static final int MAX_SCANS = 100;

  private static final int MAX_SEGMENTS = 20_000;

  /** More zeros than a scan ends in, unless a download was given room for more than came. */
  private static final int UNWRITTEN_ZEROS = 16;

  /**
   * A whole segment, from its marker on.
   *
   * @param data the coded pixels that follow the header of a scan
   */
  record Segment(Bytes whole, @Nullable JpegScan scan, Bytes data) {
    Segment(Bytes whole) {
      this(whole, null, whole.slice(0, 0));
    }

    int marker() {
      return whole.u8(1);
    }

    Bytes contents() {
      return whole.from(4);
    }
  }

  private final List<Segment> metadata = new ArrayList<>();
  private final List<Segment> coding = new ArrayList<>();
  private final List<JpegScan> scans = new ArrayList<>();
  private final JpegFrame frame;
  private final long end;

  public JpegSegments(Bytes file) {
    JpegFrame found = null;
    boolean complete = false;
    long at = nextMarker(file, 2);
    while (!complete && startsSegment(file, at)) {
      Bytes segment = segmentAt(file, at);
      int marker = segment.u8(1);
      long next = nextMarker(file, at + segment.size());
      if (isMetadata(marker)) {
        metadata.add(new Segment(segment));
      } else if (marker == SCAN && found != null) {
        addScan(
            segment,
            file.slice(at + segment.size(), next - at - segment.size()),
            found,
            next == file.size());
        complete = found.isCompletedBy(scans);
      } else if (found == null && JpegFrame.startsWith(marker)) {
        coding.add(new Segment(withHeight(segment, file, next)));
        found = JpegFrame.parse(marker, coding.getLast().contents());
      } else if (marker != LINE_COUNT) {
        coding.add(new Segment(segment));
      }
      at = next;
    }
    if (found == null || scans.isEmpty()) {
      throw ImageException.damaged(JpegCodec.FORMAT, "it has no image data");
    }
    frame = found;
    long endMarker = endMarker(file, at);
    end = endMarker < 0 ? at : endMarker + 2;
    // An arithmetic decoder may legally run out of data, so only the end marker shows it is whole.
    if (frame.arithmetic() && endMarker < 0) {
      throw ImageException.damaged(JpegCodec.FORMAT, "it ends early");
    }
    // An encoder may leave out the finest scans on purpose, but then it ends the file properly.
    if (!complete && (endMarker < 0 || !frame.isCoveredBy(scans))) {
      throw ImageException.damaged(JpegCodec.FORMAT, "some of its scans are missing");
    }
  }

  private boolean startsSegment(Bytes file, long at) {
    return at + 4 <= file.size()
        && file.u8(at + 1) != END
        && (file.u8(at + 1) != START || scans.isEmpty());
  }

  private Bytes segmentAt(Bytes file, long at) {
    if (file.u8(at + 1) == START
        || file.u16(at + 2) < 2
        || metadata.size() + coding.size() > MAX_SEGMENTS) {
      throw ImageException.damaged(JpegCodec.FORMAT, "its segments are malformed");
    }
    return file.slice(at, 2L + file.u16(at + 2));
  }

  private static boolean isMetadata(int marker) {
    return (marker >= APP0 && marker <= APP0 + 15) || marker == COMMENT;
  }

  private void addScan(Bytes header, Bytes data, JpegFrame of, boolean endsFile) {
    if (scans.size() == MAX_SCANS) {
      throw ImageException.unsupported(
          "This JPEG has more than " + MAX_SCANS + " scans. Save it again as an ordinary JPEG.");
    }
    scans.add(JpegScan.parse(header.from(4), of));
    coding.add(
        new Segment(
            of.progressive() ? header : withFullSpectrum(header),
            scans.getLast(),
            endsFile ? withoutUnwritten(data) : data));
  }

  /** Some phones write zeros here, which means nothing in a sequential scan but draws a warning. */
  private static Bytes withFullSpectrum(Bytes scanHeader) {
    byte[] header = scanHeader.toArray();
    System.arraycopy(new byte[] {0, JpegScan.LAST, 0}, 0, header, header.length - 3, 3);
    return new Bytes(header);
  }

  /** Zeros are valid codes, so they would pass for the rest of the picture. */
  private static Bytes withoutUnwritten(Bytes data) {
    long written = data.size();
    while (written > 0 && data.u8(written - 1) == 0) {
      written--;
    }
    return data.slice(0, Math.min(data.size(), written + UNWRITTEN_ZEROS));
  }

  /** A scanner may state the height only after the first scan, where libjpeg does not look. */
  private static Bytes withHeight(Bytes frameHeader, Bytes file, long from) {
    byte[] header = frameHeader.toArray();
    for (long at = from;
        frameHeader.u16(5) == 0 && at + 6 <= file.size() && file.u8(at + 1) != END;
        at = nextMarker(file, at + 2 + file.u16(at + 2))) {
      if (file.u8(at + 1) == LINE_COUNT) {
        file.copyTo(at + 4, header, 5, 2);
        break;
      }
    }
    return new Bytes(header);
  }

  /** Where it is, past any remarks after the last scan, or -1. A video may stand in its place. */
  private static long endMarker(Bytes file, long from) {
    long at = from;
    while (at + 4 <= file.size()
        && (isMetadata(file.u8(at + 1)) || file.u8(at + 1) == LINE_COUNT)) {
      at = nextMarker(file, at + 2 + file.u16(at + 2));
    }
    return file.has(at, "\377\331") ? at : -1;
  }

  int scans() {
    return scans.size();
  }

  /** Where whatever follows the picture starts. */
  long end() {
    return end;
  }

  public JpegFrame frame() {
    return frame;
  }

  /** The segments that a decoder needs, in their order. */
  List<Segment> coding() {
    return coding;
  }

  /** Whether colour is stored as YCbCr or YCCK, by libjpeg's rules. */
  boolean isTransformed() {
    Optional<Boolean> adobe =
        find(APP14, "Adobe").stream()
            .filter(rest -> rest.size() >= 7)
            .findFirst()
            .map(rest -> rest.u8(6) != 0);
    if (frame.components() == 4) {
      return adobe.orElse(false);
    }
    List<Integer> ids = frame.parts().stream().map(JpegFrame.Component::id).toList();
    return !find(APP0, "JFIF\0").isEmpty()
        || adobe.orElse(!ids.equals("RGB".chars().boxed().toList()));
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
    List<Bytes> parts =
        find(APP2, PROFILE_LABEL).stream()
            .filter(part -> part.size() > 2)
            .limit(255)
            .sorted(Comparator.comparingInt(part -> part.u8(0)))
            .map(part -> part.from(2))
            .toList();
    return parts.isEmpty() ? Optional.empty() : Optional.of(Bytes.joinOnHeap(parts));
  }

  Optional<Bytes> exif() {
    return find(APP1, Exif.LABEL).stream().findFirst();
  }

  /** The position of the next marker other than a restart, or the end of the file. */
  private static long nextMarker(Bytes file, long from) {
    return JpegMarkers.next(
        file, from, code -> code >= 0xc0 && code != 0xff && !JpegMarkers.isRestart(code));
  }
}
