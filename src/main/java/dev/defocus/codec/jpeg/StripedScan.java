package dev.defocus.codec.jpeg;

import dev.defocus.codec.jpegscan.HuffmanIndex;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.jpegscan.RestartIndex;
import dev.defocus.codec.jpegscan.ScanData;
import dev.defocus.codec.jpegscan.ScanIndex;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Lets threads share the decoding of a JPEG that has one sequential scan. Each stripe of rows is
 * made into a file of its own, and the pixels are exactly those that the whole file gives.
 */
final class StripedScan {
  /** A smaller picture is decoded sooner than it could be cut. */
  private static final int LEAST_PIXELS = 400_000;

  private static final int MOST_STRIPES = 8;

  /**
   * Without restart markers, a stripe waits until the codes before it have been followed, so few
   * are of use.
   */
  private static final int MOST_FOLLOWING = 3;

  // Following the codes of some rows takes these shares of the time to decode them.
  private static final double FOLLOWING_AT_FULL_SIZE = 0.3;
  private static final double FOLLOWING_IF_REDUCED = 0.52;

  /**
   * The mean height of a stripe, in the steps at which it can be cut, that makes a cut worthwhile.
   */
  private static final int LEAST_STEPS = 12;

  /** Tables of more bytes than any real file has are not worth copying for each stripe. */
  private static final int MOST_HEADER_BYTES = 8192;

  /**
   * The rows of coded units from {@code first} up to {@code end}, and where they are decoded to.
   */
  private record Stripe(int first, int end, Image pixels) {}

  private final JpegFrame frame;
  private final List<JpegSegments.Segment> segments;
  private final ScanData scan;

  /** How many rows of coded units lie between two places where the scan can be cut. */
  private final int step;

  private StripedScan(JpegFrame frame, List<JpegSegments.Segment> segments, ScanData scan) {
    this.frame = frame;
    this.segments = segments;
    this.scan = scan;
    var interval = BigInteger.valueOf(scan.hasRestarts() ? scan.interval() : 1);
    this.step = interval.divide(interval.gcd(BigInteger.valueOf(frame.unitColumns()))).intValue();
  }

  /** Empty if the file is of another kind, or too small. The segments end with its only scan. */
  static Optional<StripedScan> of(
      JpegFrame frame, List<JpegSegments.Segment> segments, List<ScanData> scans) {
    boolean suits =
        !frame.progressive()
            && !frame.arithmetic()
            && scans.size() == 1
            && segments.getLast().scan() != null
            && scans.getFirst().data().size() < Integer.MAX_VALUE / 2
            && (long) frame.width() * frame.height() >= LEAST_PIXELS
            && segments.stream().mapToLong(each -> each.whole().size()).sum() <= MOST_HEADER_BYTES;
    return suits
        ? Optional.of(new StripedScan(frame, segments, scans.getFirst()))
            .filter(striped -> striped.mostStripes() > 1)
        : Optional.empty();
  }

  private int mostStripes() {
    return Math.min(
        scan.hasRestarts() ? MOST_STRIPES : MOST_FOLLOWING, frame.unitRows() / step / LEAST_STEPS);
  }

  /** The memory that {@link #decode} takes besides the image. */
  Footprint memory() {
    long seamRows = frame.blendsRows() ? 2L * step * frame.unitHeight() * mostStripes() : 0;
    return new Footprint(
        HuffmanIndex.BYTES, roomBytes() + seamRows * frame.width() * frame.components());
  }

  /**
   * The room for all stripes' files. Without restart markers each holds all the codes from its
   * start on. Seams repeat some rows, and each file has the tables.
   */
  private long roomBytes() {
    return scan.data().size() * (scan.hasRestarts() ? 5 : 10) / 4
        + 4L * (MOST_STRIPES + 1) * MOST_HEADER_BYTES;
  }

  /**
   * Returns the library's first complaint, as {@link JpegLibrary#decode} does. Throws if the scan
   * cannot be cut or a stripe before the last is flawed, which only the whole file can explain.
   */
  Optional<String> decode(JpegLibrary library, Image into, PixelStore store, Workers workers)
      throws IOException {
    int reduction = frame.reductionTo(into.layout());
    int unitHeight = frame.unitHeight() / reduction;
    List<Integer> cuts = cuts(Math.min(workers.threads(), mostStripes()), reduction);
    List<Stripe> stripes = new ArrayList<>();
    for (int i = 1; i < cuts.size(); i++) {
      Image rows = rowsOf(into, cuts.get(i - 1) * unitHeight, cuts.get(i) * unitHeight);
      stripes.add(new Stripe(cuts.get(i - 1), cuts.get(i), rows));
    }
    // The rows beside a cut lack the chroma beyond it, so they are decoded again with both sides.
    List<Stripe> seams = new ArrayList<>();
    for (int i = 1; i < cuts.size() - 1 && frame.blendsRows(); i++) {
      int first = cuts.get(i) - step;
      int end = cuts.get(i) + step;
      Image rows = rowsOf(into, first * unitHeight, end * unitHeight);
      seams.add(new Stripe(first, end, Image.blank(rows.layout(), store)));
    }
    List<Optional<String>> complaints =
        decodeAll(
            Stream.concat(stripes.stream(), seams.stream()).toList(), library, store, workers);
    Optional<String> last = complaints.remove(stripes.size() - 1);
    if (!complaints.stream().flatMap(Optional::stream).allMatch(JpegStream::isOfBytesAtTheEnd)) {
      throw new IOException("A stripe is flawed");
    }
    for (Stripe seam : seams) {
      int cut = step * unitHeight;
      int top = seam.first * unitHeight;
      rowsOf(into, top + cut - unitHeight / 2, top + cut + unitHeight / 2)
          .samples()
          .copyFrom(rowsOf(seam.pixels, cut - unitHeight / 2, cut + unitHeight / 2).samples());
    }
    return last;
  }

  /**
   * The first row of each stripe, and the end of the last. A stripe that must wait for its start to
   * be found is shorter by as much, so that all end together.
   */
  private List<Integer> cuts(int count, int reduction) {
    double following = reduction == 1 ? FOLLOWING_AT_FULL_SIZE : FOLLOWING_IF_REDUCED;
    double ratio = scan.hasRestarts() ? 1 : 1 - following;
    double[] ends = DoubleStream.iterate(1, sum -> 1 + ratio * sum).limit(count).toArray();
    int steps = frame.unitRows() / step;
    List<Integer> cuts = new ArrayList<>(List.of(0));
    for (int i = 0; i < count - 1; i++) {
      cuts.add(step * (int) (steps * ends[i] / ends[count - 1]));
    }
    cuts.add(frame.unitRows());
    return cuts;
  }

  private List<Optional<String>> decodeAll(
      List<Stripe> stripes, JpegLibrary library, PixelStore store, Workers workers)
      throws IOException {
    MemorySegment room = store.allocate(roomBytes());
    var used = new AtomicLong();
    try (var _ = MemoryLedger.charge(Footprint.heap(HuffmanIndex.BYTES))) {
      ScanIndex index =
          scan.hasRestarts() ? new RestartIndex(frame, scan) : new HuffmanIndex(frame, scan);
      return new ArrayList<>(
          workers.map(
              stripes.size(),
              i -> {
                Stripe stripe = stripes.get(i);
                Bytes file = file(stripe, index, room, used);
                return library.decode(file, frame, stripe.pixels, workers);
              }));
    } catch (UncheckedIOException | OutsideFileException flawed) {
      throw new IOException(flawed);
    }
  }

  /** A stripe as a whole file, in the part of the room after the bytes that are already used. */
  private Bytes file(Stripe stripe, ScanIndex index, MemorySegment room, AtomicLong used) {
    List<Bytes> header = header(stripe, index);
    long headerBytes = header.stream().mapToLong(Bytes::size).sum();
    try {
      long bytes = headerBytes + index.mostBytes(stripe.first, stripe.end) + 2;
      long at = used.getAndAdd(bytes);
      if (at + bytes > room.byteSize()) {
        throw new IOException("No room for the stripe");
      }
      MemorySegment file = room.asSlice(at, bytes);
      Bytes.join(header, file);
      MemorySegment data = file.asSlice(headerBytes, bytes - headerBytes - 2);
      long end = headerBytes + index.cut(stripe.first, stripe.end, data);
      Bytes.join(List.of(JpegMarkers.of(JpegSegments.END)), file.asSlice(end));
      return new Bytes(file.asSlice(0, end + 2));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Bytes> header(Stripe stripe, ScanIndex index) {
    int bottom = Math.min(frame.height(), stripe.end * frame.unitHeight());
    List<Bytes> header = new ArrayList<>();
    for (JpegSegments.Segment segment : segments) {
      if (segment.scan() != null) {
        header.add(index.tables());
      }
      byte[] bytes = segment.whole().toArray();
      if (JpegFrame.startsWith(segment.marker())) {
        ByteBuffer.wrap(bytes).putShort(5, (short) (bottom - stripe.first * frame.unitHeight()));
      }
      header.add(new Bytes(bytes));
    }
    return header;
  }

  private static Image rowsOf(Image image, int top, int bottom) {
    return image.rows(top, Math.min(bottom, image.height()) - top);
  }
}
