package dev.defocus.lens.light;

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
 * Converts 8-bit sRGB to linear light with the Vector API, which is faster than a table. The curve
 * is a minimax polynomial that is accurate to a tenth of a 16-bit level, and exact at black and
 * white.
 */
final class SrgbLineariser implements Lineariser {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final VectorSpecies<Byte> BYTES = FLOATS.withLanes(byte.class);
  private static final int LANES = FLOATS.length();

  /** Up to this level the curve is a straight line. */
  private static final float TOE = 10;

  private static final float TOE_SLOPE = (float) (1 / 255.0 / 12.92);

  /**
   * The polynomial's coefficients, lowest power first. Kept in an array, they are loaded once
   * before a loop and not at every use.
   */
  private static final float[] CURVE = {
    8.4530906e-4f,
    1.4002119e-4f,
    7.3700567e-6f,
    5.4623733e-8f,
    -2.4281915e-10f,
    1.1887193e-12f,
    -4.0857574e-15f,
    8.172837e-18f,
    -7.056665e-21f
  };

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
    var c0 = broadcast(FLOATS, CURVE[0]);
    var c1 = broadcast(FLOATS, CURVE[1]);
    var c2 = broadcast(FLOATS, CURVE[2]);
    var c3 = broadcast(FLOATS, CURVE[3]);
    var c4 = broadcast(FLOATS, CURVE[4]);
    var c5 = broadcast(FLOATS, CURVE[5]);
    var c6 = broadcast(FLOATS, CURVE[6]);
    var c7 = broadcast(FLOATS, CURVE[7]);
    var c8 = broadcast(FLOATS, CURVE[8]);
    for (int x = 0; x < length; x += LANES) {
      var stored = IntVector.fromArray(INTS, pixels, from + x).lanewise(LSHR, shift).and(0xff);
      var level = (FloatVector) stored.convert(I2F, 0);
      // The polynomial is evaluated by Estrin's scheme, because Horner's one long dependency chain
      // would stall the processor.
      var square = level.mul(level);
      var low = level.fma(c3, c2).fma(square, level.fma(c1, c0));
      var high = square.fma(c8, level.fma(c7, c6)).fma(square, level.fma(c5, c4));
      var curve = high.fma(square.mul(square), low);
      level.mul(TOE_SLOPE).blend(curve, level.compare(GT, TOE)).intoArray(light, at + x);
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
