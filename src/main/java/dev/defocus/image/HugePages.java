package dev.defocus.image;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Memory straight from Linux, in huge pages where it has them. Faulting a photo's buffer in 4 KiB
 * at a time can take longer than blurring it, and unmapping leaves the allocator nothing to hoard.
 */
final class HugePages {
  private static final long WORTHWHILE_BYTES = 1 << 20;
  private static final int READ_WRITE = 0x3;
  private static final int PRIVATE_ANONYMOUS = 0x22;
  private static final int MADV_HUGEPAGE = 14;
  private static final long MAP_FAILED = -1;

  /** The constants above are those of these platforms. */
  private static final @Nullable HugePages INSTANCE =
      System.getProperty("os.name", "").equals("Linux")
              && Set.of("amd64", "aarch64").contains(System.getProperty("os.arch", ""))
          ? new HugePages()
          : null;

  private final MethodHandle mmap =
      libc(
          "mmap",
          FunctionDescriptor.of(
              JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG));
  private final MethodHandle madvise =
      libc("madvise", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT));
  private final MethodHandle munmap =
      libc("munmap", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG));

  private HugePages() {}

  /** Zeroed memory that lives as long as the arena. */
  static MemorySegment allocate(long bytes, Arena owner) {
    return INSTANCE == null || bytes < WORTHWHILE_BYTES
        ? owner.allocate(bytes, 64)
        : INSTANCE.map(bytes, owner);
  }

  private MemorySegment map(long bytes, Arena owner) {
    long address = (long) call(mmap, 0L, bytes, READ_WRITE, PRIVATE_ANONYMOUS, -1, 0L);
    if (address == MAP_FAILED) {
      throw new OutOfMemoryError("Cannot map " + bytes + " bytes");
    }
    // If the advice is refused, the pages are merely small.
    call(madvise, address, bytes, MADV_HUGEPAGE);
    return MemorySegment.ofAddress(address)
        .reinterpret(bytes, owner, _ -> call(munmap, address, bytes));
  }

  private static MethodHandle libc(String name, FunctionDescriptor signature) {
    return Linker.nativeLinker()
        .downcallHandle(Linker.nativeLinker().defaultLookup().findOrThrow(name), signature);
  }

  private static Object call(MethodHandle function, Object... arguments) {
    try {
      return function.invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }
}
