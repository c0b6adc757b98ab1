package dev.defocus.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.work.MemoryLedger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs of odd sizes and options stay within the memory that they reserve. */
class MemoryPropertyTest {
  private static final int JOBS = Integer.getInteger("defocus.memory.jobs", 100);

  /** The jobs in a real heap are larger and slower, so there are fewer of them. */
  private static final int LARGE_JOBS = JOBS / 5;

  /** The ledger fails any job that charges more than it reserved. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void everyChargeFitsItsReservation(int threads) throws IOException {
    assertThat(MemoryLedger.class.desiredAssertionStatus()).as("assertions are on").isTrue();
    int finished = 0;
    try (var jobs = new RandomJobs(threads, 60_000, 2)) {
      for (int seed = threads * JOBS; seed < (threads + 1) * JOBS; seed++) {
        var description = new StringBuilder();
        try {
          finished += jobs.run(seed, description::append) ? 1 : 0;
        } catch (RuntimeException | AssertionError e) {
          throw new AssertionError(description.toString(), e);
        }
      }
    }
    assertThat(finished).isGreaterThan(JOBS * 3 / 4);
  }

  /** The ledger cannot see an allocation that nobody charges, but a JVM with a small heap does. */
  @Test
  @Tag("slow")
  void whatIsAdmittedFitsARealHeap(@TempDir Path folder) throws Exception {
    Path log = folder.resolve("log");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-ea",
                "-Xmx192m",
                "-XX:+ExitOnOutOfMemoryError",
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                RandomJobs.class.getName(),
                "" + LARGE_JOBS)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int status = child.waitFor();
    assertThat(status).as(Files.readString(log)).isZero();
    int finished = Integer.parseInt(Files.readAllLines(log).getLast());
    assertThat(finished).isGreaterThan(LARGE_JOBS / 2);
  }
}
