package dev.defocus;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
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
      // Files.createTempFile would first load the security providers.
      Path file =
          Files.createFile(
              Path.of(
                  System.getProperty("java.io.tmpdir"),
                  "defocus-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".json"));
      try {
        Files.write(file, directives.readAllBytes());
        add("\"" + file + "\"");
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException | JMRuntimeException unavailable) {
      // Another JVM, or one without a temporary directory, merely starts more slowly.
    }
  }

  /** The JDK's own class is quickest, but only the jar's manifest opens it to us. */
  private static void add(String quotedFile) throws JMException {
    try {
      Class.forName("com.sun.management.internal.PlatformMBeanProviderImpl");
      Class<?> commands = Class.forName("com.sun.management.internal.DiagnosticCommandImpl");
      Method instance = commands.getDeclaredMethod("getDiagnosticCommandMBean");
      Method execute = commands.getDeclaredMethod("executeDiagnosticCommand", String.class);
      instance.setAccessible(true);
      execute.setAccessible(true);
      execute.invoke(instance.invoke(null), "Compiler.directives_add " + quotedFile);
    } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "compilerDirectivesAdd",
              new Object[] {new String[] {quotedFile}},
              new String[] {String[].class.getName()});
    }
  }
}
