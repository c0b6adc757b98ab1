package dev.defocus.lens.light;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;

/**
 * A thread's arrays for one run of pixels. Loops over arrays are far tighter than over segments.
 */
public final class RowBuffer {
  private static final int KEPT_LENGTH = 8192;
  private static final ThreadLocal<byte[]> KEPT =
      ThreadLocal.withInitial(() -> new byte[KEPT_LENGTH]);

  private static final ThreadLocal<float[]> FLOATS =
      ThreadLocal.withInitial(() -> new float[KEPT_LENGTH]);

  private RowBuffer() {}

  static byte[] ofAtLeast(int length) {
    return length <= KEPT_LENGTH ? KEPT.get() : new byte[length];
  }

  /** The pixels, at the start of a buffer. */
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
