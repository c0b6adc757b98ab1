package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A JPEG's pixels as a file with no metadata, and the verdict on what a library says of it. libjpeg
 * tells only its first warning, so harmless padding could hide a cut. Padding is therefore replaced
 * with the fill bytes that the standard allows, and the library is asked again.
 */
public final class JpegStream {
  private static final int RESTART_INTERVAL = 0xdd;
  private static final byte FILL = (byte) 0xff;
  private static final String PADDED = "extraneous bytes before marker";
  private static final Pattern BEYOND_THE_LIBRARY =
      Pattern.compile("not implemented|Maximum supported|too large for interleaved");

  /** A scan with all that is in force for it. */
  private record Placed(
      JpegScan scan, Map<Integer, HuffmanTable> tables, long units, long interval, Bytes data) {}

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
    boolean hadVideo = blankVideo();
    if (!hadVideo && hidesNothing(complaint.get())) {
      return;
    }
    Optional<String> last =
        blankPadding(workers) || hadVideo ? library.decode(bytes, frame, into, workers) : complaint;
    if (last.isPresent()) {
      throw refusal(last.get());
    }
  }

  /** Samsung puts one where the end marker belongs, and its bytes could pass for lost pixels. */
  private boolean blankVideo() {
    Bytes data = scans().getLast().data;
    for (long at = 0; at + 8 <= data.size(); at++) {
      if (data.u16(at) == 0 && data.has(at + 4, "ftyp")) {
        data.from(at).segment().fill(FILL);
        return true;
      }
    }
    return false;
  }

  /**
   * Many cameras pad the last scan. Arithmetic codes cannot be followed, but restarts can be
   * counted.
   */
  private boolean hidesNothing(String complaint) {
    return complaint.contains(frame.arithmetic() ? PADDED : PADDED + " 0xd9")
        && scans().stream().allMatch(JpegStream::hasEveryRestart);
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

  private List<Placed> scans() {
    List<Placed> scans = new ArrayList<>();
    Map<Integer, HuffmanTable> tables = new HashMap<>();
    int interval = 0;
    long at = 0;
    for (JpegSegments.Segment segment : segments) {
      at += segment.whole().size();
      JpegScan scan = segment.scan();
      if (scan != null) {
        long units = frame.units(scan.channels().stream().map(this::component).toList());
        scans.add(
            new Placed(
                scan,
                Map.copyOf(tables),
                units,
                interval == 0 ? units : interval,
                bytes.slice(at, segment.data().size())));
      } else if (segment.marker() == JpegSegments.HUFFMAN_TABLES) {
        tables.putAll(HuffmanTable.in(segment.contents()));
      } else if (segment.marker() == RESTART_INTERVAL) {
        interval = segment.contents().u16(0);
      }
      at += segment.data().size();
    }
    return scans;
  }

  private JpegFrame.Component component(JpegScan.Channel channel) {
    return frame.parts().get(channel.index());
  }

  private static boolean hasEveryRestart(Placed placed) {
    long at = 0;
    for (long unit = placed.interval;
        unit < placed.units && at <= placed.data.size();
        unit += placed.interval) {
      at = JpegMarkers.next(placed.data, at, JpegMarkers::isRestart) + 2;
    }
    return at <= placed.data.size();
  }

  /** Says whether there was any before the first damage. */
  private boolean blankPadding(Workers workers) {
    if (frame.arithmetic()) {
      return false;
    }
    List<MemorySegment> begun =
        frame.parts().stream()
            .map(
                part ->
                    store.allocate(
                        Long.BYTES * (frame.progressive() ? frame.units(List.of(part)) : 1)))
            .toList();
    var found = new AtomicBoolean();
    try {
      for (Placed placed : scans()) {
        blankPadding(placed, begun.get(placed.scan.channels().getFirst().index()), found, workers);
      }
      return found.get();
    } catch (IOException | IndexOutOfBoundsException | NoSuchElementException leftToTheLibrary) {
      return found.get();
    } finally {
      begun.forEach(store::release);
    }
  }

  private void blankPadding(
      Placed placed, MemorySegment begun, AtomicBoolean found, Workers workers) throws IOException {
    var walker = new ScanWalker(placed.scan, placed.tables, placed.data, begun);
    List<JpegScan.Channel> channels = placed.scan.channels();
    List<JpegScan.Channel> blocks =
        channels.size() == 1
            ? channels
            : channels.stream()
                .flatMap(
                    channel ->
                        Collections.nCopies(
                            component(channel).across() * component(channel).down(), channel)
                            .stream())
                .toList();
    for (long unit = 0; unit < placed.units; unit++) {
      if (unit % 1024 == 0) {
        workers.checkpoint();
      }
      for (JpegScan.Channel block : blocks) {
        walker.skipBlock(block, unit);
      }
      boolean last = unit + 1 == placed.units;
      if (last || (unit + 1) % placed.interval == 0) {
        long from = walker.position();
        long to =
            last ? placed.data.size() : JpegMarkers.next(placed.data, from, JpegMarkers::isRestart);
        found.compareAndSet(false, to > from);
        placed.data.slice(from, to - from).segment().fill(FILL);
        walker.restartAt(to + 2);
      }
    }
  }
}
