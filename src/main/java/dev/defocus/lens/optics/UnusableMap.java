package dev.defocus.lens.optics;

/** A map that was decoded but says nothing. The message is written for whoever sent it. */
public final class UnusableMap extends RuntimeException {
  public UnusableMap(String message) {
    super(message);
  }
}
