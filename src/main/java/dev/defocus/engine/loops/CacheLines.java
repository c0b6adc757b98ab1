package dev.defocus.engine.loops;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * Finds where an array's cache lines begin. Java aligns arrays to 8 bytes only, and a vector that
 * straddles two lines costs two accesses. If the collector moves the array, only speed suffers.
 */
public final class CacheLines {
  /** The floats in a line. An array needs this many to spare. */
  public static final int FLOATS = 16;

  /** Setting no bytes changes nothing, and answers with the address that it was given. */
  private static final MethodHandle MEMSET =
      Linker.nativeLinker()
          .downcallHandle(
              Linker.nativeLinker().defaultLookup().findOrThrow("memset"),
              FunctionDescriptor.of(JAVA_LONG, ADDRESS, JAVA_INT, JAVA_LONG),
              Linker.Option.critical(true));

  private CacheLines() {}

  /** The index at which the first whole line starts. */
  public static int firstWhole(float[] array) {
    try {
      long address = (long) MEMSET.invokeExact(MemorySegment.ofArray(array), 0, 0L);
      return Math.floorMod(-address / Float.BYTES, FLOATS);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }
}
