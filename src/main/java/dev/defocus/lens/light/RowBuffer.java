package dev.defocus.lens.light;

/** A thread's bytes for one run of pixels. Loops over arrays are far tighter than over segments. */
final class RowBuffer {
  private static final int KEPT_BYTES = 8192;
  private static final ThreadLocal<byte[]> KEPT =
      ThreadLocal.withInitial(() -> new byte[KEPT_BYTES]);

  private RowBuffer() {}

  static byte[] ofAtLeast(int length) {
    return length <= KEPT_BYTES ? KEPT.get() : new byte[length];
  }
}
