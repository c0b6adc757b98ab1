package dev.defocus.lens.light;

import static dev.defocus.lens.light.SrgbPolynomials.TOE_LEVEL;
import static dev.defocus.lens.light.SrgbPolynomials.TOE_LIGHT_A_LEVEL;
import static dev.defocus.lens.light.SrgbPolynomials.TO_LIGHT;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHR;

import dev.defocus.image.Channels;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Converts 8-bit sRGB to linear light with the Vector API, which is faster than a table. The
 * arithmetic is that of {@link SrgbPolynomials#toLight}.
 */
final class SrgbLineariser implements Lineariser {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final VectorSpecies<Byte> BYTES = FLOATS.withLanes(byte.class);
  private static final int LANES = FLOATS.length();

  private static final int BIAS_BITS = Float.floatToRawIntBits(Samples.ROUNDING_BIAS);

  private static final int PIECE = 2048;
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private static final class Scratch {
    final byte[] bytes = new byte[4 * PIECE];
    final int[] pixels = new int[PIECE];
    final float[] tail = new float[LANES];
  }

  private final Channels channels;

  /** The shuffle that spreads stored bytes out to one 32-bit lane for each pixel. */
  private final byte[] order = new byte[BYTES.length()];

  SrgbLineariser(Channels channels) {
    this.channels = channels;
    for (int i = 0; i < order.length; i++) {
      order[i] = (byte) (i / 4 * channels.count() + i % 4);
    }
  }

  @Override
  public void read(MemorySegment pixels, float[][] planes, int at, int length) {
    Scratch scratch = SCRATCH.get();
    int count = channels.count();
    for (int done = 0; done < length; done += PIECE) {
      int piece = Math.min(PIECE, length - done);
      int whole = piece - piece % LANES;
      MemorySegment.copy(pixels, JAVA_BYTE, (long) count * done, scratch.bytes, 0, count * piece);
      spread(scratch.bytes, scratch.pixels, piece);
      for (int c = 0; c < channels.colours(); c++) {
        // The range is checked here, because the service runs with the Vector API's bounds checks
        // off.
        Objects.checkFromIndexSize(at + done, piece, planes[c].length);
        toLight(scratch.pixels, 0, 8 * c, planes[c], at + done, whole);
        if (whole < piece) {
          toLight(scratch.pixels, whole, 8 * c, scratch.tail, 0, LANES);
          System.arraycopy(scratch.tail, 0, planes[c], at + done + whole, piece - whole);
        }
      }
      if (channels.hasAlpha()) {
        toAlpha(scratch.pixels, 8 * (count - 1), planes[count - 1], at + done, piece);
      }
    }
  }

  private void spread(byte[] bytes, int[] pixels, int length) {
    var from = ByteVector.fromArray(BYTES, order, 0);
    int count = channels.count();
    for (int x = 0; x < length; x += LANES) {
      from.selectFrom(ByteVector.fromArray(BYTES, bytes, count * x))
          .reinterpretAsInts()
          .intoArray(pixels, x);
    }
  }

  private static void toLight(
      int[] pixels, int from, int shift, float[] light, int at, int length) {
    var c0 = broadcast(FLOATS, TO_LIGHT[0]);
    var c1 = broadcast(FLOATS, TO_LIGHT[1]);
    var c2 = broadcast(FLOATS, TO_LIGHT[2]);
    var c3 = broadcast(FLOATS, TO_LIGHT[3]);
    var c4 = broadcast(FLOATS, TO_LIGHT[4]);
    var c5 = broadcast(FLOATS, TO_LIGHT[5]);
    var c6 = broadcast(FLOATS, TO_LIGHT[6]);
    var c7 = broadcast(FLOATS, TO_LIGHT[7]);
    var c8 = broadcast(FLOATS, TO_LIGHT[8]);
    for (int x = 0; x < length; x += LANES) {
      var stored = IntVector.fromArray(INTS, pixels, from + x).lanewise(LSHR, shift).and(0xff);
      var level = (FloatVector) stored.convert(I2F, 0);
      // The polynomial is evaluated by Estrin's scheme, because Horner's one long dependency chain
      // would stall the processor.
      var square = level.mul(level);
      var low = level.fma(c3, c2).fma(square, level.fma(c1, c0));
      var high = square.fma(c8, level.fma(c7, c6)).fma(square, level.fma(c5, c4));
      var curve = high.fma(square.mul(square), low);
      level
          .mul(TOE_LIGHT_A_LEVEL)
          .blend(curve, level.compare(GT, TOE_LEVEL))
          .intoArray(light, at + x);
    }
  }

  private static void toAlpha(int[] pixels, int shift, float[] alpha, int at, int length) {
    for (int x = 0; x < length; x++) {
      alpha[at + x] =
          (Float.intBitsToFloat(((pixels[x] >>> shift) & 0xff) | BIAS_BITS) - Samples.ROUNDING_BIAS)
              / 255;
    }
  }
}
