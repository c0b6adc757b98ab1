package dev.defocus.web.problem;

/** A request without a valid key. */
public final class Unauthorised extends RuntimeException {
  public Unauthorised(String message) {
    super(message);
  }
}
