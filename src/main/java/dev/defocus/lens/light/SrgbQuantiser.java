package dev.defocus.lens.light;

import static dev.defocus.lens.light.SrgbPolynomials.EXPONENTS;
import static dev.defocus.lens.light.SrgbPolynomials.FROM_MANTISSA;
import static dev.defocus.lens.light.SrgbPolynomials.LEAST_EXPONENT;
import static dev.defocus.lens.light.SrgbPolynomials.MANTISSA_BITS;
import static dev.defocus.lens.light.SrgbPolynomials.REMAINDER_BITS;
import static dev.defocus.lens.light.SrgbPolynomials.TOE_BITS;
import static dev.defocus.lens.light.SrgbPolynomials.TOE_SLOPE;
import static dev.defocus.lens.light.SrgbPolynomials.WHITE_BITS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import dev.defocus.image.Channels;
import dev.defocus.image.SampleType;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Rounds light to 8 or 16 bits of sRGB with the Vector API, which is faster than a table. The
 * arithmetic is that of {@link SrgbPolynomials#toLevel}, with its table held in registers.
 */
final class SrgbQuantiser implements Quantiser {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final VectorSpecies<Byte> BYTES = FLOATS.withLanes(byte.class);
  private static final int LANES = FLOATS.length();

  // The two factors of SrgbPolynomials.factor as float bits, with one entry in each lane.
  private static final int[] BY_REMAINDER = new int[LANES];
  private static final int[] BY_QUOTIENT = new int[LANES];

  /** With so many lanes, one table holds the whole factor for every exponent. */
  private static final boolean ONE_TABLE = LANES >= EXPONENTS;

  static {
    for (int exponent = LEAST_EXPONENT; exponent < LEAST_EXPONENT + EXPONENTS; exponent++) {
      BY_REMAINDER[exponent % LANES] =
          Float.floatToRawIntBits(
              ONE_TABLE ? SrgbPolynomials.factor(exponent) : SrgbPolynomials.byRemainder(exponent));
      BY_QUOTIENT[(exponent >> REMAINDER_BITS) % LANES] =
          Float.floatToRawIntBits(SrgbPolynomials.byQuotient(exponent));
    }
  }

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
          // The two steps have a loop each, because one long dependency chain would stall the
          // processor.
          applyCurve(light, from, scratch.curve, vectors);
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

  /** The curve's values above the toe, for light from the toe to white. */
  private static void applyCurve(float[] light, int from, float[] curve, int length) {
    var byRemainder = IntVector.fromArray(INTS, BY_REMAINDER, 0);
    var byQuotient = IntVector.fromArray(INTS, BY_QUOTIENT, 0);
    var c0 = broadcast(FLOATS, FROM_MANTISSA[0]);
    var c1 = broadcast(FLOATS, FROM_MANTISSA[1]);
    var c2 = broadcast(FLOATS, FROM_MANTISSA[2]);
    var c3 = broadcast(FLOATS, FROM_MANTISSA[3]);
    var c4 = broadcast(FLOATS, FROM_MANTISSA[4]);
    var c5 = broadcast(FLOATS, FROM_MANTISSA[5]);
    var c6 = broadcast(FLOATS, FROM_MANTISSA[6]);
    for (int x = 0; x < length; x += LANES) {
      // Positive floats sort as their bits do, so they are clamped as integers, which is much
      // faster.
      var bits =
          FloatVector.fromArray(FLOATS, light, from + x)
              .reinterpretAsInts()
              .max(TOE_BITS)
              .min(WHITE_BITS);
      var factor = bits.lanewise(LSHR, MANTISSA_BITS).selectFrom(byRemainder).reinterpretAsFloats();
      if (!ONE_TABLE) {
        factor =
            factor.mul(
                bits.lanewise(LSHR, MANTISSA_BITS + REMAINDER_BITS)
                    .selectFrom(byQuotient)
                    .reinterpretAsFloats());
      }
      var m = bits.and((1 << MANTISSA_BITS) - 1).or(WHITE_BITS).reinterpretAsFloats().sub(1.5f);
      // Two short dependency chains keep the processor busier than one long one.
      var square = m.mul(m);
      var even = square.fma(c6, c4).fma(square, c2).fma(square, c0);
      var power = square.fma(c5, c3).fma(square, c1).fma(m, even);
      power.fma(factor, broadcast(FLOATS, -0.055f)).intoArray(curve, x);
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
