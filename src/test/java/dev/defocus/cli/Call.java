package dev.defocus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.cli.console.Messages;
import dev.defocus.cli.files.FileNames;
import dev.defocus.testing.TinyModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one command did, run in this JVM. */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared.
record Call(int status, byte[] out, String err) {
  /** The words may be paths or numbers too. */
  static Call of(Object... words) {
    return of(Map.of(), new byte[0], false, words);
  }

  static Call of(Map<String, String> environment, byte[] in, boolean terminal, Object[] words) {
    Map<String, String> variables = new HashMap<>(environment);
    variables.putIfAbsent("DEFOCUS_MODELS", TinyModel.NONE.path().toString());
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var messages = new Messages(new PrintStream(err, true, UTF_8), () -> terminal);
    int status =
        new Cli(
                new Settings(variables),
                new ByteArrayInputStream(in),
                out,
                messages,
                () -> "1.2+abc")
            .run(
                Stream.of(words)
                    .map(word -> word instanceof Path path ? FileNames.text(path) : word.toString())
                    .toList());
    return new Call(status, out.toByteArray(), err.toString(UTF_8));
  }

  /** Standard output, after a success with nothing on standard error. */
  byte[] quietly() {
    assertThat(err).isEmpty();
    assertThat(status).isZero();
    return out;
  }

  String text() {
    return new String(quietly(), UTF_8);
  }

  /** Standard error, after this exit status. */
  String said(int expected) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(err).doesNotContain("Exception");
    return err;
  }

  /** Every file below a folder, hidden ones too, by its relative path. */
  static List<String> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> !Files.isDirectory(file))
          .map(file -> FileNames.text(folder.relativize(file)).replace('\\', '/'))
          .toList();
    }
  }
}
