package dev.defocus.cli.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that could not be read or written, with a message that names it and the cause. */
public final class FileException extends RuntimeException {
  private final String code;

  private FileException(String code, String message, IOException cause) {
    super(message, cause);
    this.code = code;
  }

  public static FileException reading(Path file, IOException cause) {
    String name = file.equals(FileNames.STANDARD) ? "standard input" : FileNames.text(file);
    return new FileException(
        "unreadable-file", "Cannot read %s: %s.".formatted(name, reason(cause)), cause);
  }

  static FileException writing(Path file, IOException cause) {
    String name = file.equals(FileNames.STANDARD) ? "standard output" : FileNames.text(file);
    String advice =
        cause instanceof AccessDeniedException
            ? " Choose a folder that this user may write to, or run a container with --user."
            : "";
    return new FileException(
        "unwritable-file", "Cannot write %s: %s.%s".formatted(name, reason(cause), advice), cause);
  }

  /** Java gives the system's own words for all but the commonest causes. */
  private static String reason(IOException cause) {
    return switch (cause) {
      case NoSuchFileException _ -> "No such file or directory";
      case AccessDeniedException _ -> "Permission denied";
      case FileAlreadyExistsException exists -> exists.getFile() + " is not a folder";
      case FileSystemException other when other.getReason() != null -> other.getReason();
      default -> String.valueOf(cause.getMessage());
    };
  }

  /** What went wrong, for programs that read a report. */
  public String code() {
    return code;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
