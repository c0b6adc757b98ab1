package dev.defocus.web;

/** A request without a valid key. */
final class Unauthorised extends RuntimeException {
  Unauthorised(String message) {
    super(message);
  }
}
