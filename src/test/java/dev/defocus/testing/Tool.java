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
    // ImageMagick 6 has another name.
    return new Tool(
        name.equals("magick") ? Needs.program(name, "convert-im6") : Needs.program(name), folder);
  }

  public Tool given(String name, byte[] contents) throws IOException {
    Files.write(folder.resolve(name), contents);
    return this;
  }

  /**
   * Returns what it prints. The arguments hold no spaces of their own, and may end in {@code >
   * file}.
   */
  public String run(String arguments) throws IOException, InterruptedException {
    String[] halves = arguments.split(" > ", 2);
    var builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(program.toString()), Stream.of(halves[0].split(" ")))
                    .toList())
            .directory(folder.toFile());
    // Other libraries that are under test are for us alone.
    builder.environment().remove("LD_LIBRARY_PATH");
    boolean toFile = halves.length == 2;
    Process process =
        (toFile
                ? builder.redirectOutput(folder.resolve(halves[1]).toFile())
                : builder.redirectErrorStream(true))
            .start();
    String said =
        new String(
            (toFile ? process.getErrorStream() : process.getInputStream()).readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }

  /** Returns the file that the last argument names. */
  public byte[] make(String arguments) throws IOException, InterruptedException {
    run(arguments);
    return Files.readAllBytes(folder.resolve(arguments.substring(arguments.lastIndexOf(' ') + 1)));
  }
}
