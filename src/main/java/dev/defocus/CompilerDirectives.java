package dev.defocus;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/**
 * Keeps HotSpot's optimising compiler away from code that is hot only while the service starts,
 * such as class loading. On two cores that code takes half of the start's processor time to
 * compile, and the blur's loops wait in the queue behind it. A jar cannot carry options for the
 * JVM, so the directives are added as {@code jcmd} would add them.
 */
final class CompilerDirectives {
  private CompilerDirectives() {}

  static void install() {
    try (InputStream directives =
        requireNonNull(CompilerDirectives.class.getResourceAsStream("compiler-directives.json"))) {
      Path file = Files.createTempFile("defocus-", ".json");
      try {
        Files.write(file, directives.readAllBytes());
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {"\"" + file + "\""}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException | JMRuntimeException unavailable) {
      // Another JVM, or one without a temporary directory, merely starts more slowly.
    }
  }
}
