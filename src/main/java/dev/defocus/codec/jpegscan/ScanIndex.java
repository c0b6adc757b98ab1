package dev.defocus.codec.jpegscan;

import dev.defocus.codec.spi.Bytes;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Finds rows of coded units in a sequential scan. Any number of threads may use it at once. */
public interface ScanIndex {
  /** Whole segments that must come before the header of each stripe's scan. */
  Bytes tables();

  /** The room that {@link #cut} needs for the same rows. */
  long mostBytes(int first, int end) throws IOException;

  /**
   * Writes the rows from {@code first} up to {@code end} as a scan of their own, and returns its
   * length. Later rows may follow them. Throws if it finds the scan damaged, but does not look for
   * all damage.
   */
  long cut(int first, int end, MemorySegment into) throws IOException;
}
