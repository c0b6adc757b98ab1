package dev.defocus.engine.loops;

import java.util.Objects;

/**
 * A view of the evenly spaced rows that one step of a transform combines.
 *
 * @param first where the first row's real parts start
 * @param apart how much further each next row starts
 * @param imaginary how far a row's imaginary parts lie after its real ones
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
public record ComplexRows(float[] samples, int first, int apart, int imaginary) {
  int at(int row) {
    return first + row * apart;
  }

  /** The array, if so many rows of this width lie in it. */
  float[] checked(int count, int width) {
    Objects.checkFromToIndex(
        first, first + (count - 1L) * apart + imaginary + width, samples.length);
    return samples;
  }
}
