package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Another program, which reads and writes files in one folder. */
public record Tool(Path program, Path folder) {
  public static Tool of(String name, Path folder) {
    return new Tool(Needs.program(name), folder);
  }

  public Tool given(String name, byte[] contents) throws IOException {
    Files.write(folder.resolve(name), contents);
    return this;
  }

  /** Returns what it prints. The arguments hold no spaces of their own. */
  public String run(String arguments) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Stream.concat(Stream.of(program.toString()), Stream.of(arguments.split(" ")))
                    .toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }

  /** Returns the file that the last argument names. */
  public byte[] make(String arguments) throws IOException, InterruptedException {
    run(arguments);
    return Files.readAllBytes(folder.resolve(arguments.substring(arguments.lastIndexOf(' ') + 1)));
  }
}
