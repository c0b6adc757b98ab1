package dev.defocus.engine.plane;

/**
 * A part of one axis of an image, divided into equal results. Pixel 0 reaches from 0 to 1.
 *
 * @param length in pixels, and at least {@code results}
 */
public record Span(double start, double length, int results) {
  public static Span whole(int pixels, int results) {
    return new Span(0, pixels, results);
  }
}
