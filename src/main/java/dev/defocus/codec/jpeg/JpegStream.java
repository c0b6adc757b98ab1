package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A JPEG's pixels as a file with no metadata, and the verdict on what a library says of it. libjpeg
 * tells only its first warning, so harmless padding could hide a cut. Padding is therefore blanked,
 * and the library is asked again.
 */
public final class JpegStream {
  private static final int RESTART_INTERVAL = 0xdd;
  private static final String PADDED = "extraneous bytes before marker";
  private static final Pattern BEYOND_THE_LIBRARY =
      Pattern.compile("not implemented|Maximum supported|too large for interleaved");

  private final JpegFrame frame;
  private final List<JpegSegments.Segment> segments = new ArrayList<>();
  private final PixelStore store;
  private final Bytes bytes;

  /** With {@code transformed}, colour is taken to be stored as YCbCr or YCCK. */
  public JpegStream(JpegSegments file, boolean transformed, PixelStore store) {
    this.frame = file.frame();
    this.store = store;
    // One marker that fits the channels, so that every library reads them alike.
    byte[] colourSpace =
        frame.components() == 1 || (frame.components() == 3 && transformed)
            ? JpegEncoder.jfif(null)
            : JpegSegments.application(
                JpegSegments.APP14,
                "Adobe",
                new byte[] {0, 100, 0, 0, 0, 0, (byte) (transformed ? 2 : 0)});
    Stream.of(marker(JpegSegments.START), new Bytes(colourSpace), HuffmanTable.USUAL)
        .forEach(segment -> segments.add(new JpegSegments.Segment(segment)));
    segments.addAll(file.coding());
    segments.add(new JpegSegments.Segment(marker(JpegSegments.END)));
    bytes =
        Bytes.join(
            segments.stream()
                .flatMap(segment -> Stream.of(segment.whole(), segment.data()))
                .toList(),
            store);
  }

  private static Bytes marker(int code) {
    return new Bytes(new byte[] {(byte) 0xff, (byte) code});
  }

  /** Decodes to grey, to RGB, or, for four components, to the samples as they are stored. */
  public void decode(JpegLibrary library, Image into, Workers workers) {
    Optional<String> complaint = library.decode(bytes, frame, into, workers);
    if (complaint.isEmpty()) {
      return;
    }
    List<ScanData> scans = scans();
    scans.getLast().blankVideo();
    if (!scans.getLast().isBlanked() && hidesNothing(complaint.get(), scans)) {
      return;
    }
    if (!frame.arithmetic()) {
      blankPadding(scans, workers);
    }
    if (scans.stream().anyMatch(ScanData::isBlanked)) {
      complaint = library.decode(bytes, frame, into, workers);
    }
    if (complaint.isPresent()) {
      throw refusal(complaint.get());
    }
  }

  /**
   * Many cameras pad the last scan. Arithmetic codes cannot be followed, but restarts can be
   * counted.
   */
  private boolean hidesNothing(String complaint, List<ScanData> scans) {
    return complaint.contains(frame.arithmetic() ? PADDED : PADDED + " 0xd9")
        && scans.stream().allMatch(ScanData::hasEveryRestart);
  }

  private static ImageException refusal(String complaint) {
    String reason = ImageException.quote("libjpeg", complaint);
    return BEYOND_THE_LIBRARY.matcher(complaint).find()
        ? ImageException.unsupported(
            "This JPEG is of a kind that is not read: "
                + reason
                + ". Save it again as an ordinary JPEG.")
        : ImageException.damaged(JpegCodec.FORMAT, "image data is missing or corrupt; " + reason);
  }

  private List<ScanData> scans() {
    List<ScanData> scans = new ArrayList<>();
    Map<Integer, HuffmanTable> tables = new HashMap<>();
    int interval = 0;
    long at = 0;
    for (JpegSegments.Segment segment : segments) {
      at += segment.whole().size();
      if (segment.scan() != null) {
        scans.add(
            new ScanData(
                frame, segment.scan(), tables, interval, bytes.slice(at, segment.data().size())));
      } else if (segment.marker() == JpegSegments.HUFFMAN_TABLES) {
        tables.putAll(HuffmanTable.in(segment.contents()));
      } else if (segment.marker() == RESTART_INTERVAL) {
        interval = segment.contents().u16(0);
      }
      at += segment.data().size();
    }
    return scans;
  }

  private void blankPadding(List<ScanData> scans, Workers workers) {
    List<MemorySegment> begun =
        frame.parts().stream()
            .map(
                part ->
                    store.allocate(
                        Long.BYTES * (frame.progressive() ? frame.units(List.of(part)) : 1)))
            .toList();
    try {
      for (ScanData scan : scans) {
        scan.blankPadding(begun, workers);
      }
    } catch (IOException | OutsideFileException damage) {
      // The library comes to the same place, and says better what is wrong there.
    } finally {
      begun.forEach(store::release);
    }
  }
}
