package dev.defocus.image;

import java.io.Serializable;

/** An amount of memory, on the Java heap and off it. */
public record Footprint(long heap, long offHeap) implements Serializable {
  public static final Footprint NONE = new Footprint(0, 0);

  public static Footprint offHeap(long bytes) {
    return new Footprint(0, bytes);
  }

  /** Both at once. */
  public Footprint plus(Footprint other) {
    return new Footprint(heap + other.heap, offHeap + other.offHeap);
  }

  public Footprint minus(Footprint other) {
    return new Footprint(heap - other.heap, offHeap - other.offHeap);
  }

  /** One after the other. */
  public Footprint max(Footprint other) {
    return new Footprint(Math.max(heap, other.heap), Math.max(offHeap, other.offHeap));
  }

  public boolean fitsIn(Footprint room) {
    return heap <= room.heap && offHeap <= room.offHeap;
  }

  public long total() {
    return heap + offHeap;
  }
}
