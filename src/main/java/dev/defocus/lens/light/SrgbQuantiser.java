package dev.defocus.lens.light;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.VectorOperators.LSHL;

import dev.defocus.image.Channels;
import dev.defocus.image.SampleType;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Rounds light to 8 or 16 bits of sRGB with the Vector API, which is faster than a table. The curve
 * is a minimax ratio of polynomials in the square root, accurate to a twentieth of a 16-bit level.
 */
final class SrgbQuantiser implements Quantiser {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final VectorSpecies<Byte> BYTES = FLOATS.withLanes(byte.class);
  private static final int LANES = FLOATS.length();

  /** Below this light the curve is a straight line. */
  private static final int TOE_BITS = Float.floatToRawIntBits(0.0031308f);

  private static final float TOE_SLOPE = 12.92f;
  private static final int WHITE_BITS = Float.floatToRawIntBits(1);

  // These are the coefficients of the numerator and the denominator, lowest power first. The
  // denominator's last coefficient is 1, and is left out.
  private static final float[] ABOVE = {
    -0.002482682f, 0.043329738f, 1.3943954f, 3.1160848f, 0.6560428f
  };
  private static final float[] BELOW = {0.049383238f, 1.0897217f, 3.0682623f};

  private static final int PIECE = 2048;
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private static final class Scratch {
    final int[] pixels = new int[PIECE];
    final byte[] bytes = new byte[4 * PIECE];
    final short[] shorts = new short[4 * PIECE];
    final float[] padded = new float[PIECE];
    final float[] curve = new float[PIECE];
  }

  private final Channels channels;
  private final SampleType sampleType;

  /** The shuffle that packs one 32-bit lane for each pixel into stored bytes. */
  private final byte[] order = new byte[BYTES.length()];

  SrgbQuantiser(Channels channels, SampleType sampleType) {
    this.sampleType = sampleType;
    this.channels = channels;
    int count = channels.count();
    for (int i = 0; i < count * LANES; i++) {
      order[i] = (byte) (i / count * 4 + i % count);
    }
  }

  @Override
  public void write(float[][] planes, int at, int length, MemorySegment pixels) {
    Scratch scratch = SCRATCH.get();
    int count = channels.count();
    for (int done = 0; done < length; done += PIECE) {
      int piece = Math.min(PIECE, length - done);
      int vectors = Math.ceilDiv(piece, LANES) * LANES;
      for (int c = count - 1; c >= 0; c--) {
        float[] light = planes[c];
        int from = at + done;
        // The last vector must not read past the array, and the service runs with the Vector API's
        // bounds checks off, so such a run is copied first.
        if (from < 0 || from > light.length - vectors) {
          System.arraycopy(light, from, scratch.padded, 0, piece);
          light = scratch.padded;
          from = 0;
        }
        if (c == channels.colours()) {
          startWithAlpha(light, from, scratch.pixels, piece);
        } else {
          // The three steps have a loop each, because one long dependency chain would stall the
          // processor.
          takeRoots(light, from, scratch.curve, vectors);
          applyCurve(scratch.curve, vectors);
          shiftIn(light, from, scratch.curve, scratch.pixels, vectors);
        }
        if (sampleType == SampleType.SHORT) {
          scatter(scratch.pixels, scratch.shorts, c, piece);
        }
      }
      if (sampleType == SampleType.SHORT) {
        MemorySegment.copy(
            scratch.shorts, 0, pixels, JAVA_SHORT_UNALIGNED, 2L * count * done, count * piece);
      } else {
        pack(scratch.pixels, scratch.bytes, vectors);
        MemorySegment.copy(scratch.bytes, 0, pixels, JAVA_BYTE, (long) count * done, count * piece);
      }
    }
  }

  private void startWithAlpha(float[] alpha, int from, int[] pixels, int length) {
    for (int x = 0; x < length; x++) {
      pixels[x] =
          Float.floatToRawIntBits(
              Math.fma(
                  Math.clamp(alpha[from + x], 0, 1), sampleType.white(), Samples.ROUNDING_BIAS));
    }
  }

  private static void takeRoots(float[] light, int from, float[] roots, int length) {
    for (int x = 0; x < length; x += LANES) {
      // Positive floats sort as their bits do, so they are clamped as integers, which is much
      // faster.
      FloatVector.fromArray(FLOATS, light, from + x)
          .reinterpretAsInts()
          .max(TOE_BITS)
          .min(WHITE_BITS)
          .reinterpretAsFloats()
          .sqrt()
          .intoArray(roots, x);
    }
  }

  /** Replaces square roots of light by the curve's values. */
  private static void applyCurve(float[] values, int length) {
    var a0 = broadcast(FLOATS, ABOVE[0]);
    var a1 = broadcast(FLOATS, ABOVE[1]);
    var a2 = broadcast(FLOATS, ABOVE[2]);
    var a3 = broadcast(FLOATS, ABOVE[3]);
    var a4 = broadcast(FLOATS, ABOVE[4]);
    var b0 = broadcast(FLOATS, BELOW[0]);
    var b1 = broadcast(FLOATS, BELOW[1]);
    var b2 = broadcast(FLOATS, BELOW[2]);
    for (int x = 0; x < length; x += LANES) {
      var root = FloatVector.fromArray(FLOATS, values, x);
      var above = root.fma(a4, a3).fma(root, a2).fma(root, a1).fma(root, a0);
      var below = root.add(b2).fma(root, b1).fma(root, b0);
      above.div(below).intoArray(values, x);
    }
  }

  /** Shifts each pixel's 32 bits to the left, and puts one more channel's level in the low bits. */
  private void shiftIn(float[] light, int from, float[] curve, int[] pixels, int length) {
    int white = sampleType.white();
    int shift = sampleType.bits();
    for (int x = 0; x < length; x += LANES) {
      var toe =
          FloatVector.fromArray(FLOATS, light, from + x).mul(TOE_SLOPE).reinterpretAsInts().max(0);
      var value =
          FloatVector.fromArray(FLOATS, curve, x)
              .reinterpretAsInts()
              .min(toe)
              .reinterpretAsFloats();
      var level = value.fma((float) white, Samples.ROUNDING_BIAS).reinterpretAsInts().and(white);
      IntVector.fromArray(INTS, pixels, x).lanewise(LSHL, shift).or(level).intoArray(pixels, x);
    }
  }

  /**
   * Copies one channel into 16-bit samples. It runs after each channel, because 32 bits cannot hold
   * a whole 16-bit pixel.
   */
  private void scatter(int[] pixels, short[] samples, int channel, int length) {
    int count = channels.count();
    for (int x = 0; x < length; x++) {
      samples[(count * x + channel) & (samples.length - 1)] = (short) pixels[x];
    }
  }

  /**
   * Packs the pixels into bytes. Each vector store writes past its own pixels, and the next store
   * overwrites the excess.
   */
  private void pack(int[] pixels, byte[] bytes, int length) {
    var from = ByteVector.fromArray(BYTES, order, 0);
    int count = channels.count();
    for (int x = 0; x < length; x += LANES) {
      from.selectFrom(IntVector.fromArray(INTS, pixels, x).reinterpretAsBytes())
          .intoArray(bytes, count * x);
    }
  }
}
