package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.jpegscan.HuffmanTable;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.jpegscan.ScanData;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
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
  private final Optional<StripedScan> striped;

  /** With {@code transformed}, colour is taken to be stored as YCbCr or YCCK. */
  public JpegStream(JpegSegments file, boolean transformed) {
    this.frame = file.frame();
    // One marker that fits the channels, so that every library reads them alike.
    byte[] colourSpace =
        frame.components() == 1 || (frame.components() == 3 && transformed)
            ? JpegEncoder.jfif(null)
            : JpegMarkers.segment(
                JpegSegments.APP14,
                "Adobe",
                new byte[] {0, 100, 0, 0, 0, 0, (byte) (transformed ? 2 : 0)});
    Stream.of(JpegMarkers.of(JpegSegments.START), new Bytes(colourSpace), HuffmanTable.USUAL)
        .forEach(segment -> segments.add(new JpegSegments.Segment(segment)));
    segments.addAll(file.coding());
    this.striped = findStripes();
  }

  private Optional<StripedScan> findStripes() {
    try {
      return StripedScan.of(frame, segments, scans(segments));
    } catch (OutsideFileException damagedTable) {
      // The library says better what is wrong with it.
      return Optional.empty();
    }
  }

  /** Whether {@link #decode} can use several threads. */
  boolean isParallel() {
    return striped.isPresent();
  }

  /** The memory that {@link #decode} takes besides the image and what the library takes. */
  Footprint memory() {
    return Footprint.offHeap(size()).max(striped.map(StripedScan::memory).orElse(Footprint.NONE));
  }

  private long size() {
    return pieces().stream().mapToLong(Bytes::size).sum();
  }

  private List<Bytes> pieces() {
    return Stream.concat(
            segments.stream().flatMap(segment -> Stream.of(segment.whole(), segment.data())),
            Stream.of(JpegMarkers.of(JpegSegments.END)))
        .toList();
  }

  /** Decodes to grey, to RGB, or, for four components, to the samples as they are stored. */
  public void decode(JpegLibrary library, Image into, PixelStore store, Workers workers) {
    if (!decodeInStripes(library, into, workers)) {
      decodeWhole(library, into, store, workers);
    }
  }

  /** Returns false if that cannot be done, or leaves a doubt that the whole file must settle. */
  private boolean decodeInStripes(JpegLibrary library, Image into, Workers workers) {
    if (striped.isEmpty() || workers.threads() == 1) {
      return false;
    }
    try (var store = new PixelStore()) {
      Optional<String> complaint = striped.get().decode(library, into, store, workers);
      if (complaint.isEmpty()) {
        return true;
      }
      List<ScanData> scans = scans(segments);
      return hidesNothing(complaint.get(), scans) && !scans.getLast().holdsVideo();
    } catch (IOException flawed) {
      return false;
    }
  }

  private void decodeWhole(JpegLibrary library, Image into, PixelStore store, Workers workers) {
    Bytes bytes = Bytes.join(pieces(), store);
    Optional<String> complaint = library.decode(bytes, frame, into, workers);
    if (complaint.isEmpty()) {
      return;
    }
    List<ScanData> scans = scans(segmentsIn(bytes));
    scans.getLast().blankVideo();
    if (!scans.getLast().isBlanked() && hidesNothing(complaint.get(), scans)) {
      return;
    }
    if (!frame.arithmetic()) {
      blankPadding(scans, store, workers);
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
    return (frame.arithmetic() ? complaint.contains(PADDED) : isOfBytesAtTheEnd(complaint))
        && scans.stream().allMatch(ScanData::hasEveryRestart);
  }

  /** Whether the library found no fault until it had all the pixels, and then bytes to spare. */
  static boolean isOfBytesAtTheEnd(String complaint) {
    return complaint.contains(PADDED + " 0xd9");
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

  /** The segments with their coded pixels in a joined copy, where they can be blanked. */
  private List<JpegSegments.Segment> segmentsIn(Bytes joined) {
    List<JpegSegments.Segment> moved = new ArrayList<>();
    long at = 0;
    for (JpegSegments.Segment segment : segments) {
      at += segment.whole().size();
      moved.add(
          new JpegSegments.Segment(
              segment.whole(), segment.scan(), joined.slice(at, segment.data().size())));
      at += segment.data().size();
    }
    return moved;
  }

  private List<ScanData> scans(List<JpegSegments.Segment> all) {
    List<ScanData> scans = new ArrayList<>();
    Map<Integer, HuffmanTable> tables = new HashMap<>();
    int interval = 0;
    for (JpegSegments.Segment segment : all) {
      if (segment.scan() != null) {
        scans.add(new ScanData(frame, segment.scan(), tables, interval, segment.data()));
      } else if (segment.marker() == HuffmanTable.MARKER) {
        tables.putAll(HuffmanTable.in(segment.contents()));
      } else if (segment.marker() == RESTART_INTERVAL) {
        interval = segment.contents().u16(0);
      }
    }
    return scans;
  }

  private void blankPadding(List<ScanData> scans, PixelStore store, Workers workers) {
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
