package dev.defocus.codec.heif;

import dev.defocus.codec.spi.Bytes;

/** Reads fields of any width, highest bit first. Past the end it throws as {@link Bytes} does. */
final class BitReader {
  private final Bytes bytes;
  private long at;

  BitReader(Bytes bytes) {
    this.bytes = bytes;
  }

  long bits(int count) {
    long value = 0;
    for (int i = 0; i < count; i++, at++) {
      value = 2 * value + ((bytes.u8(at >> 3) >> (7 - (int) (at & 7))) & 1);
    }
    return value;
  }

  int number(int count) {
    return (int) bits(count);
  }

  boolean flag() {
    return bits(1) == 1;
  }

  void skip(long count) {
    at += count;
  }

  /** Skips so many bits if a flag says that they follow. */
  void skipIfFlagged(int count) {
    if (flag()) {
      skip(count);
    }
  }

  /** An Exp-Golomb code: as many zeros as there are bits after the 1 that follows them. */
  int golomb() {
    int zeros = 0;
    while (!flag() && zeros < Integer.SIZE) {
      zeros++;
    }
    return Math.clamp((1L << zeros) - 1 + bits(zeros), 0, Integer.MAX_VALUE);
  }

  void skipGolombs(long count) {
    for (long i = 0; i < count; i++) {
      golomb();
    }
  }
}
