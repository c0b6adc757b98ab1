package dev.defocus.codec.jpegscan;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.util.Objects.requireNonNull;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.Checkpoint;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the rows of a scan that start at a restart marker. Only those can begin a stripe. */
public final class RestartIndex implements ScanIndex {
  private static final int FIRST_MARKER = 0xd0;
  private static final int MARKERS = 8;

  private final int rows;
  private final Bytes data;

  /** By row, the position of its first code. */
  private final Map<Integer, Long> starts = new HashMap<>(Map.of(0, 0L));

  public RestartIndex(JpegFrame frame, ScanData scan) throws IOException {
    this.rows = frame.unitRows();
    this.data = scan.data();
    long at = 0;
    for (long count = 1; count * scan.interval() < (long) rows * frame.unitColumns(); count++) {
      at = JpegMarkers.nextRestart(data, at) + 2;
      if (at > data.size() || data.u8(at - 1) != FIRST_MARKER + (count - 1) % MARKERS) {
        throw new IOException("A restart marker is missing");
      }
      long unit = count * scan.interval();
      if (unit % frame.unitColumns() == 0) {
        Checkpoint.pass();
        starts.put((int) (unit / frame.unitColumns()), at);
      }
    }
  }

  @Override
  public Bytes tables() {
    return data.slice(0, 0);
  }

  @Override
  public long mostBytes(int first, int end) {
    return (end < rows ? start(end) - 2 : data.size()) - start(first);
  }

  @Override
  public long cut(int first, int end, MemorySegment into) {
    long length = mostBytes(first, end);
    var copy = Bytes.join(List.of(data.slice(start(first), length)), into.asSlice(0, length));
    // A decoder expects the markers of each scan to count from 0.
    int count = 0;
    for (long at = JpegMarkers.nextRestart(copy, 0);
        at < length;
        at = JpegMarkers.nextRestart(copy, at + 2)) {
      into.set(JAVA_BYTE, at + 1, (byte) (FIRST_MARKER + count++ % MARKERS));
    }
    return length;
  }

  private long start(int row) {
    return requireNonNull(starts.get(row));
  }
}
