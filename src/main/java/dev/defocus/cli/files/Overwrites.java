package dev.defocus.cli.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Refuses a call that would write over one of its inputs, or write one file twice. */
public final class Overwrites {
  /** The usual file systems of macOS and Windows take names that differ in case for one name. */
  private static final boolean IGNORES_CASE =
      System.getProperty("os.name").matches("(Mac|Windows).*");

  private final Map<Object, Path> inputs = new HashMap<>();
  private final Map<Object, String> outputs = new HashMap<>();

  public Overwrites(Stream<Path> inputs) {
    inputs
        .filter(file -> !file.equals(FileNames.STANDARD) && Files.isRegularFile(file))
        .forEach(file -> this.inputs.putIfAbsent(identity(file), file));
  }

  /**
   * Notes one more file to be written, and throws if that would destroy another.
   *
   * @param contents what goes into it, in words for the message
   */
  public void add(Path output, String contents) {
    Object identity = output.equals(FileNames.STANDARD) ? output : identity(output);
    Path input = inputs.get(identity);
    if (input != null) {
      throw new UsageException(
          "Writing %s would destroy the input %s. Choose another output."
              .formatted(FileNames.text(output), FileNames.text(input)));
    }
    String earlier = outputs.putIfAbsent(identity, contents);
    if (earlier != null) {
      throw new UsageException(
          "Both %s and %s would be written to %s. Rename one, or tell them apart with an output such as out/{dir}/{name}_{ext}.jpg."
              .formatted(earlier, contents, FileNames.text(output)));
    }
  }

  /** A value that is equal for all the paths that lead to one file, whether it exists or not. */
  public static Object identity(Path file) {
    Path real = withoutLinks(file.toAbsolutePath());
    try {
      // Only the file's key shows that two mounts, as in a container, hold the same file.
      Object key = Files.readAttributes(real, BasicFileAttributes.class).fileKey();
      return key == null ? real : key;
    } catch (IOException absent) {
      return IGNORES_CASE ? real.toString().toLowerCase(Locale.ROOT) : real;
    }
  }

  private static Path withoutLinks(Path absolute) {
    try {
      return absolute.toRealPath();
    } catch (IOException absent) {
      Path folder = absolute.getParent();
      return folder == null
          ? absolute
          : withoutLinks(folder).resolve(absolute.getFileName()).normalize();
    }
  }
}
