package dev.defocus.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.options.Values;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns paths into text and back, and splits names. Where no locale is set, as in many CI jobs,
 * Java takes file names to be ASCII. Other names are then read as UTF-8 by way of a URI, which
 * holds a path's bytes as they are.
 */
public final class FileNames {
  /** The name of standard input or standard output. */
  public static final Path STANDARD = Path.of("-");

  /** What Java puts in place of bytes that its encoding of file names cannot read. */
  private static final char UNREADABLE = '\uFFFD';

  /** An extension has a letter, so the frame number in {@code shot.0001} is none. */
  private static final Pattern EXTENSION =
      Pattern.compile("(?<=.)\\.(?=\\d*[a-zA-Z])[a-zA-Z\\d]{1,5}\\z", Pattern.DOTALL);

  private FileNames() {}

  /** The path that the caller gave. An empty one is most likely a variable that was not set. */
  public static Path named(String text) {
    if (text.isEmpty()) {
      throw new UsageException("The name of a file is empty.");
    }
    return path(text);
  }

  static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException unencodable) {
      if (File.separatorChar != '/') {
        throw new UsageException(Values.quote(text) + " cannot be the name of a file.");
      }
      Path path = Path.of(text.startsWith("/") ? "/" : "");
      for (String name : text.split("/", -1)) {
        path = path.resolve(name.matches("\\p{ASCII}*") ? Path.of(name) : nameInUtf8(name));
      }
      return path;
    }
  }

  private static Path nameInUtf8(String name) {
    String escaped = HexFormat.of().withPrefix("%").formatHex(name.getBytes(UTF_8));
    return Path.of(URI.create("file:///" + escaped)).getFileName();
  }

  public static String text(Path path) {
    String text = path.toString();
    if (text.indexOf(UNREADABLE) < 0 || File.separatorChar != '/') {
      return text;
    }
    String absolute = Path.of("/").resolve(path).toUri().getPath().replaceFirst("/\\z", "");
    return path.isAbsolute() ? absolute : absolute.substring(1);
  }

  /**
   * The program's arguments, read again as UTF-8 if Java could not read them and Linux has them.
   */
  public static List<String> arguments(String[] given) {
    List<String> read = List.of(given);
    if (read.stream().allMatch(word -> word.indexOf(UNREADABLE) < 0)) {
      return read;
    }
    try {
      String line = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8);
      // Each argument ends with a zero, and the JVM's own come first.
      List<String> all = List.of(line.substring(0, line.length() - 1).split("\0", -1));
      List<String> last = all.subList(Math.max(0, all.size() - given.length), all.size());
      return asciiOf(last).equals(asciiOf(read)) ? last : read;
    } catch (IOException notLinux) {
      return read;
    }
  }

  private static List<String> asciiOf(List<String> words) {
    return words.stream().map(word -> word.replaceAll("\\P{ASCII}", "")).toList();
  }

  /** A file's name without its folder and its extension. */
  public static String stem(Path file) {
    return EXTENSION.matcher(name(file)).replaceFirst("");
  }

  /** A file's extension in lower case and without the dot, or an empty text if it has none. */
  public static String extension(Path file) {
    Matcher extension = EXTENSION.matcher(name(file));
    return extension.find() ? extension.group().substring(1).toLowerCase(Locale.ROOT) : "";
  }

  public static Path withExtension(Path file, String extension) {
    return file.resolveSibling(path(stem(file) + "." + extension));
  }

  public static boolean isHidden(Path file) {
    return name(file).startsWith(".");
  }

  private static String name(Path file) {
    Path name = file.getFileName();
    return name == null ? "" : text(name);
  }
}
