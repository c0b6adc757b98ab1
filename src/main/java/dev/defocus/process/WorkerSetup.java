package dev.defocus.process;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Keeps a worker process from outliving the service or hoarding its memory. */
public final class WorkerSetup {
  /** The function {@code malloc_trim}. Only glibc has it, and only glibc needs it. */
  private static final Optional<MethodHandle> TRIM =
      Linker.nativeLinker()
          .defaultLookup()
          .find("malloc_trim")
          .map(
              address ->
                  Linker.nativeLinker()
                      .downcallHandle(address, FunctionDescriptor.ofVoid(JAVA_LONG)));

  private WorkerSetup() {}

  static void apply() {
    Thread.ofPlatform().daemon().start(WorkerSetup::endWithTheService);
    // Standard error goes to the service's log, where it shows why a start failed. From here on
    // a library could print a caller's text to it.
    System.err.close();
    try {
      // When memory runs out, Linux then ends a worker and not the service, unless it is set to end
      // the whole container.
      Files.writeString(Path.of("/proc/self/oom_score_adj"), "1000");
    } catch (IOException notLinux) {
      // Other systems have no such choice.
    }
  }

  /** Halts this process when its standard input closes, as it does however the service ends. */
  private static void endWithTheService() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  /** Hands the memory that native code has freed back to the operating system. */
  public static void returnFreedMemory() {
    try {
      if (TRIM.isPresent()) {
        TRIM.get().invokeExact(0L);
      }
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }
}
