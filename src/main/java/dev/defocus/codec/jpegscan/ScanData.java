package dev.defocus.codec.jpegscan;

import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * A scan's coded pixels, with all that is in force for them. What is no part of the picture can be
 * blanked in place, with the fill bytes that the standard allows before a marker.
 */
public final class ScanData {
  private static final byte FILL = (byte) 0xff;

  private final JpegScan scan;
  private final Map<Integer, HuffmanTable> tables;
  private final Bytes data;
  private final long units;
  private final long interval;

  /** Those of one coded unit. */
  private final List<JpegScan.Channel> blocks = new ArrayList<>();

  private boolean blanked;

  /** An {@code interval} of 0 means no restarts. */
  public ScanData(
      JpegFrame frame, JpegScan scan, Map<Integer, HuffmanTable> tables, int interval, Bytes data) {
    this.scan = scan;
    this.tables = Map.copyOf(tables);
    this.data = data;
    List<JpegFrame.Component> parts =
        scan.channels().stream().map(channel -> frame.parts().get(channel.index())).toList();
    this.units = frame.units(parts);
    this.interval = interval == 0 ? units : interval;
    for (int i = 0; i < parts.size(); i++) {
      int count = parts.size() == 1 ? 1 : parts.get(i).across() * parts.get(i).down();
      blocks.addAll(Collections.nCopies(count, scan.channels().get(i)));
    }
  }

  public Bytes data() {
    return data;
  }

  List<JpegScan.Channel> blocks() {
    return blocks;
  }

  public boolean hasRestarts() {
    return interval < units;
  }

  /** The coded units from one restart to the next. */
  public long interval() {
    return interval;
  }

  HuffmanTable table(int slot) throws IOException {
    HuffmanTable table = tables.get(slot);
    if (table == null) {
      throw new IOException("No such table");
    }
    return table;
  }

  public boolean isBlanked() {
    return blanked;
  }

  public boolean hasEveryRestart() {
    long at = 0;
    for (long unit = interval; unit < units && at <= data.size(); unit += interval) {
      at = JpegMarkers.nextRestart(data, at) + 2;
    }
    return at <= data.size();
  }

  /** Samsung puts one where the end marker belongs, and its bytes could pass for lost pixels. */
  public boolean holdsVideo() {
    return videoStart() < data.size();
  }

  public void blankVideo() {
    blank(videoStart(), data.size());
  }

  private long videoStart() {
    MemorySegment bytes = data.segment();
    for (long at = 0; at < bytes.byteSize() - 8; at++) {
      if (bytes.get(JAVA_SHORT_UNALIGNED, at) == 0 && data.has(at + 4, "ftyp")) {
        return at;
      }
    }
    return data.size();
  }

  /**
   * Throws at the first damage.
   *
   * @param begun for each component, the room that {@link ScanWalker} needs from scan to scan
   */
  public void blankPadding(List<MemorySegment> begun, Workers workers) throws IOException {
    var walker = new ScanWalker(scan, this, begun.get(blocks.getFirst().index()));
    for (long unit = 0; unit < units; unit++) {
      if (unit % 1024 == 0) {
        workers.checkpoint();
      }
      for (JpegScan.Channel block : blocks) {
        walker.skipBlock(block, unit);
      }
      boolean last = unit + 1 == units;
      if (last || (unit + 1) % interval == 0) {
        long end = last ? data.size() : JpegMarkers.nextRestart(data, walker.position());
        blank(walker.position(), end);
        walker.restartAt(end + 2);
      }
    }
  }

  private void blank(long from, long to) {
    data.slice(from, to - from).segment().fill(FILL);
    blanked |= to > from;
  }
}
