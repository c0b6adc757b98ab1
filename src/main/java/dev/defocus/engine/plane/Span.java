package dev.defocus.engine.plane;

/**
 * A part of one axis of an image, divided into equal results. Pixel 0 reaches from 0 to 1.
 *
 * @param length in pixels
 */
public record Span(double start, double length, int results) {
  /** How many pixels lie between two results. It is below 1 for an enlargement. */
  public double scale() {
    return length / results;
  }

  /** Where a result lies among the pixels, if the centre of pixel 0 is at 0. */
  public double centre(int result) {
    return start + (result + 0.5) * scale() - 0.5;
  }
}
