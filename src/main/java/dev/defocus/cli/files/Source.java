package dev.defocus.cli.files;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that a command was given, or found in a folder.
 *
 * @param relative its path below the folder that was named, or else its name alone
 */
public record Source(Path file, Path relative) {
  private static final String NAME = "{name}";
  private static final String FOLDER = "{dir}";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(name|dir)}");

  static Source named(Path file) {
    return new Source(file, Objects.requireNonNullElse(file.getFileName(), file));
  }

  /** Whether a path that the caller gave stands for a different file with each input. */
  public static boolean isTemplate(String text) {
    return text.contains(NAME) || text.contains(FOLDER);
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
    if (isTemplate(template) && file.equals(FileNames.STANDARD)) {
      throw new UsageException("Standard input has no name to put into " + template + ".");
    }
    Path folder = relative.getParent();
    Map<String, String> values =
        Map.of(NAME, FileNames.stem(file), FOLDER, folder == null ? "." : FileNames.text(folder));
    String filled =
        PLACEHOLDER
            .matcher(template)
            .replaceAll(found -> Matcher.quoteReplacement(values.get(found.group())));
    return FileNames.path(filled.replace("/./", "/"));
  }
}
