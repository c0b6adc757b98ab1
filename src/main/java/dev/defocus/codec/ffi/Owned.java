package dev.defocus.codec.ffi;

import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;

/** Native objects, which are freed in the reverse of the order in which they came. */
public final class Owned implements AutoCloseable {
  private final Deque<Runnable> cleanUps = new ArrayDeque<>();

  public MemorySegment add(MemorySegment pointer, NativeLibrary.Call free) {
    if (pointer.address() == 0) {
      throw new OutOfMemoryError("A native library cannot allocate an object");
    }
    cleanUps.push(() -> free.run(pointer));
    return pointer;
  }

  @Override
  public void close() {
    cleanUps.forEach(Runnable::run);
  }
}
