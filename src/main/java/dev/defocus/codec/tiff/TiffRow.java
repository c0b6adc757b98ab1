package dev.defocus.codec.tiff;

import dev.defocus.codec.spi.Floats;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;

/** Turns the bytes of a TIFF block's rows into numbers, with 1 as full. */
final class TiffRow {
  private static final int DIFFERENCES = 2;
  private static final int FLOAT_DIFFERENCES = 3;

  private final int bits;
  private final boolean floats;
  private final int perPixel;
  private final boolean bigEndian;
  private final int predictor;
  private final byte[] bytes;
  private final float[] values;
  private final long[] previous;

  TiffRow(TiffSamples samples, int pixels, int perPixel, boolean bigEndian, int predictor) {
    this.bits = samples.bits();
    this.floats = samples.floats();
    this.perPixel = perPixel;
    this.bigEndian = bigEndian;
    this.predictor = predictor;
    if (predictor > (floats ? FLOAT_DIFFERENCES : DIFFERENCES)) {
      throw TiffSamples.unsupported("predictor " + predictor);
    }
    values = new float[pixels * perPixel];
    bytes = new byte[(int) Math.ceilDiv((long) values.length * bits, 8)];
    previous = new long[perPixel];
  }

  /** The next row. The array is reused. */
  float[] read(DataInputStream stream) throws IOException {
    stream.readFully(bytes);
    if (predictor == FLOAT_DIFFERENCES) {
      for (int i = perPixel; i < bytes.length; i++) {
        bytes[i] = (byte) (bytes[i] + bytes[i - perPixel]);
      }
    }
    Arrays.fill(previous, 0);
    long mask = -1L >>> (64 - bits);
    for (int i = 0, sample = 0;
        i < values.length;
        i++, sample = sample + 1 == perPixel ? 0 : sample + 1) {
      long stored = bits % 8 == 0 ? wholeBytes(i) : packedBits(i);
      if (predictor == DIFFERENCES) {
        stored = (stored + previous[sample]) & mask;
        previous[sample] = stored;
      }
      values[i] = floats ? (float) Floats.of(stored, bits) : (float) stored / mask;
    }
    return values;
  }

  private long wholeBytes(int index) {
    int size = bits / 8;
    long value = 0;
    for (int b = 0; b < size; b++) {
      // The float predictor stores all the highest bytes first, then all the next.
      int at =
          predictor == FLOAT_DIFFERENCES
              ? b * values.length + index
              : index * size + (bigEndian ? b : size - 1 - b);
      value = (value << 8) | Byte.toUnsignedInt(bytes[at]);
    }
    return value;
  }

  private long packedBits(int index) {
    long value = 0;
    for (int bit = index * bits; bit < (index + 1) * bits; bit++) {
      value = (value << 1) | ((bytes[bit >> 3] >> (7 - (bit & 7))) & 1);
    }
    return value;
  }
}
