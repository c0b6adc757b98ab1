package dev.defocus.cli.files;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that a command was given, or found in a folder.
 *
 * @param relative its path below the folder that was named, or else its name alone
 */
public record Source(Path file, Path relative) {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{[a-zA-Z]+}");

  static Source named(Path file) {
    return new Source(file, Objects.requireNonNullElse(file.getFileName(), file));
  }

  /**
   * Whether a path that the caller gave stands for a different file with each input. A file that
   * exists may have braces in its own name.
   */
  public static boolean isTemplate(String text) {
    return PLACEHOLDER.matcher(text).find() && !Files.exists(FileNames.path(text));
  }

  /** The folder that holds every file that a template can stand for. */
  static Path folderOf(String template) {
    String start = PLACEHOLDER.split(template, 2)[0];
    return FileNames.path(
        start.substring(
            0, Math.max(start.lastIndexOf('/'), start.lastIndexOf(File.separatorChar)) + 1));
  }

  /** The path that a template, or a plain path, stands for with this input. */
  public Path fill(String template) {
    if (!isTemplate(template)) {
      return FileNames.path(template);
    }
    if (file.equals(FileNames.STANDARD)) {
      throw new UsageException("Standard input has no name to put into " + template + ".");
    }
    String filled =
        PLACEHOLDER
            .matcher(template)
            .replaceAll(found -> Matcher.quoteReplacement(valueOf(found.group())));
    return FileNames.path(filled.replace("/./", "/"));
  }

  private String valueOf(String placeholder) {
    Path folder = relative.getParent();
    return switch (placeholder) {
      case "{name}" -> FileNames.stem(file);
      case "{ext}" -> FileNames.extension(file);
      case "{dir}" -> folder == null ? "." : FileNames.text(folder);
      default ->
          throw new UsageException(
              placeholder + " stands for nothing in a path. Use {name}, {ext} or {dir}.");
    };
  }
}
