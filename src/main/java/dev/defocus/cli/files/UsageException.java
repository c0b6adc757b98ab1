package dev.defocus.cli.files;

/** A wrong call, which is found before any work is done. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message);
  }
}
