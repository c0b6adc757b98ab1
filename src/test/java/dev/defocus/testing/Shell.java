package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Runs commands as a user would paste them. */
public final class Shell {
  /** The tests' own Java comes first, since the machine's default may be too old for the jar. */
  public static final String PATH =
      Path.of(System.getProperty("java.home"), "bin") + File.pathSeparator + System.getenv("PATH");

  private Shell() {}

  /** Returns what the script prints, and fails at its first command that does. */
  public static String run(String script, Path folder, Map<String, String> environment)
      throws IOException, InterruptedException {
    var builder =
        new ProcessBuilder(Needs.program("sh").toString(), "-ec", script)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().put("PATH", PATH);
    builder.environment().putAll(environment);
    Process shell = builder.start();
    shell.getOutputStream().close();
    String said = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assertThat(shell.waitFor()).as("%s%n%s", script, said).isZero();
    return said;
  }
}
