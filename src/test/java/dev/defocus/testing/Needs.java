package dev.defocus.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Skips a test whose system dependency is absent, unless {@code -Ddefocus.skips=forbidden}. */
public final class Needs {
  private Needs() {}

  public static void that(boolean present, String what) {
    if ("forbidden".equals(System.getProperty("defocus.skips"))) {
      assertThat(present).as("This run forbids skips, and lacks " + what).isTrue();
    }
    Assumptions.assumeTrue(present, "Needs " + what);
  }

  /** An executable on the PATH, by the first of its names that is there. */
  public static Path program(String... names) {
    Optional<Path> found =
        Stream.of(names)
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    that(found.isPresent(), names[0] + " on the PATH");
    return found.orElseThrow();
  }
}
