package dev.defocus.lens.light;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.image.Channels;
import dev.defocus.image.SampleType;
import java.lang.foreign.MemorySegment;

/** Gives the levels of {@link SrgbQuantiser} without the Vector API. */
record PlainSrgbQuantiser(Channels channels, SampleType sampleType) implements Quantiser {
  /** The low bits of a float, in which the floats that share an entry of the table differ. */
  private static final int SPAN_BITS = 12;

  /**
   * The polynomial is uneven by far fewer floats than this, so it cannot step back over so many.
   */
  private static final int MARGIN = 128;

  /** The first span of the table. All light below it has the level 0. */
  private static final int FIRST_SPAN = Float.floatToRawIntBits(0x1p-14f) >> SPAN_BITS;

  private static final short UNSURE = -1;

  /** For each span of floats up to white, their 8-bit level if all have the same one. */
  private static final short[] BYTE_LEVELS =
      new short[(SrgbPolynomials.WHITE_BITS >> SPAN_BITS) - FIRST_SPAN + 1];

  static {
    for (int i = 0; i < BYTE_LEVELS.length; i++) {
      int first = (FIRST_SPAN + i) << SPAN_BITS;
      int least = SrgbPolynomials.toLevel(Float.intBitsToFloat(first - MARGIN), 255);
      int most =
          SrgbPolynomials.toLevel(Float.intBitsToFloat(first + (1 << SPAN_BITS) + MARGIN), 255);
      BYTE_LEVELS[i] = least == most ? (short) least : UNSURE;
    }
  }

  @Override
  public void write(float[][] planes, int at, int length, MemorySegment pixels) {
    int count = channels.count();
    if (sampleType == SampleType.BYTE) {
      byte[] samples = RowBuffer.ofAtLeast(count * length);
      for (int c = 0; c < count; c++) {
        toBytes(planes[c], at, length, samples, c);
      }
      MemorySegment.copy(samples, 0, pixels, JAVA_BYTE, 0, count * length);
    } else {
      short[] samples = new short[count * length];
      for (int c = 0; c < count; c++) {
        for (int x = 0; x < length; x++) {
          samples[count * x + c] = (short) level(planes[c][at + x], c);
        }
      }
      pixels.copyFrom(MemorySegment.ofArray(samples));
    }
  }

  private void toBytes(float[] light, int at, int length, byte[] samples, int channel) {
    int count = channels.count();
    boolean isColour = channel < channels.colours();
    for (int x = 0; x < length; x++) {
      int span = (Float.floatToRawIntBits(light[at + x]) >> SPAN_BITS) - FIRST_SPAN;
      int known =
          isColour ? BYTE_LEVELS[Math.min(Math.max(span, 0), BYTE_LEVELS.length - 1)] : UNSURE;
      samples[count * x + channel] =
          (byte) (known == UNSURE ? level(light[at + x], channel) : known);
    }
  }

  private int level(float value, int channel) {
    return channel < channels.colours()
        ? SrgbPolynomials.toLevel(value, sampleType.white())
        : SrgbPolynomials.rounded(Math.clamp(value, 0, 1), sampleType.white());
  }
}
