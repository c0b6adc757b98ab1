package dev.defocus.image;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.util.Objects.requireNonNull;

import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * One job's large buffers. They live outside the heap, so that native codecs can use them in place
 * and so that they are returned the moment the job is done with them. Used by one thread at a time.
 */
public final class PixelStore implements AutoCloseable {
  private static final int PAGE_BYTES = 4096;

  /** What must be closed to free one buffer. */
  private record Allocation(Arena arena, MemoryLedger.Charge charge) {
    void free() {
      arena.close();
      charge.close();
    }
  }

  private final Map<Long, Allocation> allocations = new HashMap<>();
  private final Supplier<Arena> arenas;

  /** A store whose buffers any thread may use. */
  @SuppressWarnings("MustBeClosedChecker") // Closed by release or close.
  public PixelStore() {
    this(Arena::ofShared);
  }

  private PixelStore(Supplier<Arena> arenas) {
    this.arenas = arenas;
  }

  /** A store for the calling thread alone, whose buffers are much cheaper to free. */
  @SuppressWarnings("MustBeClosedChecker") // Closed by release or close.
  public static PixelStore forOneThread() {
    return new PixelStore(Arena::ofConfined);
  }

  /** Zeroed memory that lasts, and is charged to the job, until it is released. */
  public MemorySegment allocate(long bytes) {
    MemoryLedger.Charge charge = MemoryLedger.charge(Footprint.offHeap(bytes));
    Arena owner = arenas.get();
    MemorySegment buffer = HugePages.allocate(Math.max(1, bytes), owner);
    allocations.put(buffer.address(), new Allocation(owner, charge));
    return buffer.asSlice(0, bytes);
  }

  /** Has the system supply a blank buffer's pages now, rather than as they are first written. */
  public static void touch(MemorySegment blank) {
    for (long at = 0; at < blank.byteSize(); at += PAGE_BYTES) {
      blank.set(JAVA_BYTE, at, (byte) 0);
    }
  }

  /** Frees a buffer early. Later use of it throws. */
  public void release(MemorySegment buffer) {
    requireNonNull(allocations.remove(buffer.address())).free();
  }

  /** Frees everything but one image and its gain map, so that a later step can use the memory. */
  public void releaseAllBut(Image kept) {
    Set<Long> others = new HashSet<>(allocations.keySet());
    others.remove(kept.samples().address());
    if (kept.gainMap() != null) {
      others.remove(kept.gainMap().codes().samples().address());
    }
    others.forEach(address -> requireNonNull(allocations.remove(address)).free());
  }

  /** Frees an image that a step has made another from, unless the step kept its samples. */
  public Image replace(Image before, Image after) {
    if (before.samples().address() != after.samples().address()) {
      release(before.samples());
    }
    return after;
  }

  @Override
  public void close() {
    allocations.values().forEach(Allocation::free);
    allocations.clear();
  }
}
