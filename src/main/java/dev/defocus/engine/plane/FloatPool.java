package dev.defocus.engine.plane;

import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;

/**
 * Lends float arrays, because a fresh one costs more in page faults than the work done in it. A job
 * is charged for the length that it asks for, rounded up. Idle arrays, and whatever a lent array
 * has beyond that length, count against the pool's own fixed allowance.
 */
public final class FloatPool {
  private static final long MAX_OWN_FLOATS = 12L << 20;
  private static final int LEAST_STEP = 1024;

  private final Deque<float[]> idle = new ArrayDeque<>();
  private long ownFloats;

  /** The most bytes of heap that a job is charged for an array of so many floats. */
  public static long bytesFor(long floats) {
    return Float.BYTES * (floats + Math.max(LEAST_STEP, floats / 4));
  }

  /**
   * The most bytes of heap for scratch of so many floats, which each thread takes as a few arrays.
   */
  public static long bytesForScratch(long floats, int threads) {
    return bytesFor(floats) + 8L * threads * Float.BYTES * LEAST_STEP;
  }

  /** Planes of at least the given length, holding whatever their last user left. */
  public Lease lease(int planes, int length) {
    // Rounding up to one of four sizes an octave lets similar requests share arrays.
    int step = Math.max(LEAST_STEP, Integer.highestOneBit(length) / 4);
    return new Lease(planes, Math.ceilDiv(length, step) * step);
  }

  private float[] take(int length) {
    synchronized (this) {
      // The latest to come back is the likeliest to be in the cache.
      for (Iterator<float[]> arrays = idle.iterator(); arrays.hasNext(); ) {
        float[] array = arrays.next();
        if (array.length >= length && array.length <= length * 3L / 2) {
          arrays.remove();
          ownFloats -= length;
          return array;
        }
      }
    }
    return new float[length];
  }

  private synchronized void giveBack(float[] array, int lentLength) {
    idle.addFirst(array);
    ownFloats += lentLength;
    while (ownFloats > MAX_OWN_FLOATS && !idle.isEmpty()) {
      ownFloats -= idle.removeLast().length;
    }
  }

  /** Arrays on loan until closed. Every lease must be closed, or the pool's allowance shrinks. */
  public final class Lease implements AutoCloseable {
    private final MemoryLedger.Charge charge;
    private final float[][] planes;
    private final int length;

    private Lease(int count, int length) {
      this.charge = MemoryLedger.charge(Footprint.heap((long) Float.BYTES * count * length));
      this.length = length;
      this.planes = new float[count][];
      Arrays.setAll(planes, _ -> take(length));
    }

    public float[][] planes() {
      return planes;
    }

    @Override
    public void close() {
      for (float[] plane : planes) {
        giveBack(plane, length);
      }
      charge.close();
    }
  }
}
