package dev.defocus.service;

/** A job that this instance will not do. The message is written for whoever sent it. */
public final class Refusal extends RuntimeException {
  /** Why not. */
  public enum Reason {
    TOO_LARGE,
    MISMATCHED_MAP
  }

  private final Reason reason;

  public Refusal(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
