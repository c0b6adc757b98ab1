package dev.defocus.codec.jpegscan;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.Checkpoint;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the rows of a scan without restart markers, by following its codes. Such a row starts at
 * any bit, and its DC coefficients are differences from the row before. A stripe is therefore
 * shifted to start on a byte, and its first coded unit is given whole DC values.
 */
public final class HuffmanIndex implements ScanIndex {
  /** The most bytes of heap that an index takes: its tables, and the start of every row. */
  public static final long BYTES = 4 * BlockSkipper.BYTES + 8192L * 128;

  private static final int SHORT_ROWS = 2;

  /** Where a row starts, and each component's DC value before it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Start(ScanReader reader, int[] dc) {}

  private final JpegFrame frame;
  private final Bytes data;

  /** For each block of a coded unit, its component's place in the scan. */
  private final int[] blocks;

  private final BlockSkipper[] skippers;
  private final HuffmanTable[] dcTables;
  private final Bytes tables;
  private final List<Start> starts = new ArrayList<>();

  public HuffmanIndex(JpegFrame frame, ScanData scan) throws IOException {
    this.frame = frame;
    this.data = scan.data();
    List<JpegScan.Channel> channels = scan.blocks().stream().distinct().toList();
    this.blocks = scan.blocks().stream().mapToInt(channels::indexOf).toArray();
    this.skippers = new BlockSkipper[channels.size()];
    this.dcTables = new HuffmanTable[channels.size()];
    Map<List<Integer>, BlockSkipper> shared = new HashMap<>();
    var contents = new ByteArrayOutputStream();
    for (int c = 0; c < skippers.length; c++) {
      int dc = channels.get(c).dcTable();
      int ac = HuffmanTable.AC + channels.get(c).acTable();
      BlockSkipper known = shared.get(List.of(dc, ac));
      skippers[c] = known == null ? new BlockSkipper(scan.table(dc), scan.table(ac)) : known;
      shared.put(List.of(dc, ac), skippers[c]);
      dcTables[c] = scan.table(dc).withEveryDcSize();
      contents.write(dc);
      dcTables[c].stored().writeTo(contents);
    }
    this.tables = HuffmanTable.segment(contents.toByteArray());
    starts.add(start(0));
  }

  @Override
  public Bytes tables() {
    return tables;
  }

  @Override
  public long mostBytes(int first, int end) throws IOException {
    long last = stopsAtEnd(first, end) ? start(end).reader.bytesRead() : data.size();
    long bytes = last - start(first).reader.bytesRead();
    // Shifted bits form other bytes, so a few more of them may need a zero behind them.
    return bytes + bytes / 16 + 256;
  }

  @Override
  public long cut(int first, int end, MemorySegment into) throws IOException {
    if (first == 0) {
      into.copyFrom(data.segment());
      return data.size();
    }
    Start start = start(first);
    var in = new ScanReader(start.reader);
    var out = new ScanWriter(into);
    int[] dc = start.dc.clone();
    for (int c : blocks) {
      putDc(dc[c] + skippers[c].takeDc(in), dcTables[c], out);
      dc[c] = 0;
      var ac = new ScanReader(in);
      skippers[c].skipAc(in);
      out.copy(ac, in.position());
    }
    in.checkInside();
    out.copy(in, stopsAtEnd(first, end) ? start(end).reader.position() : Long.MAX_VALUE);
    return out.finish();
  }

  /**
   * All but the shortest stripes run on to the end of the scan, so that they need not wait for
   * their own codes to be followed.
   */
  private boolean stopsAtEnd(int first, int end) {
    return first > 0 && end - first <= SHORT_ROWS && end < frame.unitRows();
  }

  private static void putDc(int value, HuffmanTable table, ScanWriter out) throws IOException {
    int size = Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(value));
    HuffmanTable.Code code = table.codeOf(size);
    out.put(code.bits(), code.length());
    out.put(value < 0 ? value - 1 : value, size);
  }

  private Start start(int row) throws IOException {
    return row == 0 ? new Start(new ScanReader(data), new int[skippers.length]) : follow(row);
  }

  private synchronized Start follow(int row) throws IOException {
    while (starts.size() <= row) {
      Checkpoint.pass();
      starts.add(after(starts.getLast()));
    }
    return starts.get(row);
  }

  private Start after(Start row) throws IOException {
    var in = new ScanReader(row.reader);
    int[] dc = row.dc.clone();
    for (int unit = frame.unitColumns(); unit > 0; unit--) {
      for (int c : blocks) {
        dc[c] += skippers[c].takeDc(in);
        skippers[c].skipAc(in);
      }
    }
    in.checkInside();
    return new Start(in, dc);
  }
}
