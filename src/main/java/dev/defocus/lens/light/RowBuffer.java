package dev.defocus.lens.light;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;

/**
 * Each thread's reusable arrays for one run of pixels. Pixels are copied into them because loops
 * over arrays compile to much faster code than loops over memory segments.
 */
public final class RowBuffer {
  private static final int KEPT_LENGTH = 8192;
  private static final ThreadLocal<byte[]> KEPT =
      ThreadLocal.withInitial(() -> new byte[KEPT_LENGTH]);

  private static final ThreadLocal<float[]> FLOATS =
      ThreadLocal.withInitial(() -> new float[KEPT_LENGTH]);

  private static final int PLANES = 3;
  private static final ThreadLocal<float[][]> SEVERAL =
      ThreadLocal.withInitial(() -> new float[PLANES][KEPT_LENGTH]);

  private RowBuffer() {}

  /** Three arrays for a step that needs more than {@link #floats}. */
  public static float[][] planes(int length) {
    return length <= KEPT_LENGTH ? SEVERAL.get() : new float[PLANES][length];
  }

  static byte[] ofAtLeast(int length) {
    return length <= KEPT_LENGTH ? KEPT.get() : new byte[length];
  }

  /** Copies pixels to the start of the thread's buffer, and returns the buffer. */
  static byte[] of(MemorySegment pixels) {
    int length = (int) pixels.byteSize();
    byte[] buffer = ofAtLeast(length);
    MemorySegment.copy(pixels, JAVA_BYTE, 0, buffer, 0, length);
    return buffer;
  }

  public static float[] floats(int length) {
    return length <= KEPT_LENGTH ? FLOATS.get() : new float[length];
  }
}
