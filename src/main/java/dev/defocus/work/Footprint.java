package dev.defocus.work;

import java.io.Serializable;

/** An amount of memory, in bytes on the Java heap and bytes off it. */
public record Footprint(long heap, long offHeap) implements Serializable {
  public static final Footprint NONE = new Footprint(0, 0);

  public static Footprint heap(long bytes) {
    return new Footprint(bytes, 0);
  }

  public static Footprint offHeap(long bytes) {
    return new Footprint(0, bytes);
  }

  /** The memory for holding this and the other at once. */
  public Footprint plus(Footprint other) {
    return new Footprint(heap + other.heap, offHeap + other.offHeap);
  }

  /** The memory for holding so many of this at once. */
  public Footprint times(int count) {
    return new Footprint(count * heap, count * offHeap);
  }

  public Footprint minus(Footprint other) {
    return new Footprint(heap - other.heap, offHeap - other.offHeap);
  }

  /** The memory for holding this and the other one after another. */
  public Footprint max(Footprint other) {
    return new Footprint(Math.max(heap, other.heap), Math.max(offHeap, other.offHeap));
  }

  public boolean fitsIn(Footprint capacity) {
    return heap <= capacity.heap && offHeap <= capacity.offHeap;
  }

  public long total() {
    return heap + offHeap;
  }
}
