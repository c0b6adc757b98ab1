package dev.defocus.kernel.model;

/** A caller's kernel that cannot blur anything. The message is written for that caller. */
public final class InvalidKernelException extends RuntimeException {
  private final String parameter;

  InvalidKernelException(String parameter, String message) {
    super(message);
    this.parameter = parameter;
  }

  /** The request parameter at fault. */
  public String parameter() {
    return parameter;
  }
}
