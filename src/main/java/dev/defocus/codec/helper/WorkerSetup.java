package dev.defocus.codec.helper;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.defocus.codec.ffi.NativeLibrary;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What a helper does so as not to burden the service or outlive it. */
final class WorkerSetup {

  /** Only glibc has it, and only glibc needs it. */
  private static final Optional<NativeLibrary.Call> TRIM =
      NativeLibrary.bind(libc -> libc.function("malloc_trim", JAVA_INT, JAVA_LONG), "libc.so.6");

  private WorkerSetup() {}

  static void settleIn() {
    Thread.ofPlatform().daemon().start(WorkerSetup::endWithTheService);
    // Until here the service's log shows why a start failed. Later, it would show a file's text.
    System.err.close();
    try {
      // When memory runs out, Linux then ends a helper and not the service.
      Files.writeString(Path.of("/proc/self/oom_score_adj"), "1000");
    } catch (IOException notLinux) {
      // Other systems have no such choice.
    }
  }

  /** However the service ends, and whatever this process is doing, its input then closes. */
  private static void endWithTheService() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  static void returnFreedMemory() {
    TRIM.ifPresent(trim -> trim.run(0L));
  }
}
