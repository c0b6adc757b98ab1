package dev.defocus.engine.plane;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;

/** Lends float arrays, because a fresh one costs more in page faults than the work done in it. */
public final class FloatPool {
  private static final long MAX_IDLE_FLOATS = 12L << 20;

  private final Deque<float[]> idle = new ArrayDeque<>();
  private long idleFloats;

  /** Planes of at least the given length, holding whatever their last user left. */
  public Lease lease(int planes, int length) {
    // Rounding up to one of four sizes an octave lets similar requests share arrays.
    int step = Math.max(1024, Integer.highestOneBit(length) / 4);
    float[][] arrays = new float[planes][];
    Arrays.setAll(arrays, _ -> take(Math.ceilDiv(length, step) * step));
    return new Lease(arrays);
  }

  private float[] take(int length) {
    synchronized (this) {
      // The latest to come back is the likeliest to be in the cache.
      for (Iterator<float[]> arrays = idle.iterator(); arrays.hasNext(); ) {
        float[] array = arrays.next();
        if (array.length >= length && array.length <= length * 3L / 2) {
          arrays.remove();
          idleFloats -= array.length;
          return array;
        }
      }
    }
    return new float[length];
  }

  private synchronized void giveBack(float[] array) {
    idle.addFirst(array);
    idleFloats += array.length;
    while (idleFloats > MAX_IDLE_FLOATS) {
      idleFloats -= idle.removeLast().length;
    }
  }

  /** Arrays on loan until closed. */
  public final class Lease implements AutoCloseable {
    private final float[][] planes;

    private Lease(float[][] planes) {
      this.planes = planes;
    }

    public float[][] planes() {
      return planes;
    }

    @Override
    public void close() {
      for (float[] plane : planes) {
        giveBack(plane);
      }
    }
  }
}
