package dev.defocus.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs. */
final class Manual {
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?s)```sh\n(.*?)```");

  private Manual() {}

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md")),
              files.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /** A page's shell commands in order. A comment on the line below a command stays with it. */
  static List<String> commands(Path page) throws IOException {
    return SHELL_BLOCK
        .matcher(Files.readString(page))
        .results()
        .flatMap(block -> Stream.of(block.group(1).split("(?<!\\\\)\n(?!#)")))
        .toList();
  }
}
