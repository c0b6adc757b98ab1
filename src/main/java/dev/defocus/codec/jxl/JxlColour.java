package dev.defocus.codec.jxl;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.defocus.codec.metadata.Cicp;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Primaries;
import dev.defocus.image.SampleType;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A {@code JxlColorEncoding}.
 *
 * @param chromaticities the x and y of white, red, green and blue
 * @param transfer an H.273 code, or 65535 for a plain power
 */
record JxlColour(boolean grey, List<Double> chromaticities, int transfer) {
  static final long BYTES = 104;

  private static final int CUSTOM = 2;
  private static final int D65 = 1;
  private static final int RELATIVE_INTENT = 1;
  private static final long WHITE_CODE = 4;
  private static final long WHITE = 8;
  private static final long PRIMARIES_CODE = 24;
  private static final long PRIMARIES = 32;
  private static final long TRANSFER = 80;
  private static final long INTENT = 96;

  /** The library fills in the numbers, also where a code names them. */
  static JxlColour read(MemorySegment struct) {
    return new JxlColour(
        struct.get(JAVA_INT, 0) == 1,
        IntStream.range(0, 8).mapToObj(i -> struct.get(JAVA_DOUBLE, offset(i))).toList(),
        struct.get(JAVA_INT, TRANSFER));
  }

  /** What comes nearest to a profile's encoding, and wastes no levels. */
  static JxlColour nearest(ColourEncoding colour, boolean grey) {
    return new JxlColour(
        grey, Primaries.chromaticitiesOf(colour.primaries()), Cicp.transferOf(colour));
  }

  MemorySegment write(Arena arena) {
    MemorySegment struct = arena.allocate(BYTES, Long.BYTES);
    struct.set(JAVA_INT, 0, grey ? 1 : 0);
    struct.set(JAVA_INT, WHITE_CODE, grey ? D65 : CUSTOM);
    struct.set(JAVA_INT, PRIMARIES_CODE, CUSTOM);
    IntStream.range(0, 8).forEach(i -> struct.set(JAVA_DOUBLE, offset(i), chromaticities.get(i)));
    struct.set(JAVA_INT, TRANSFER, transfer);
    struct.set(JAVA_INT, INTENT, RELATIVE_INTENT);
    return struct;
  }

  /** Nothing where a profile would say it better. */
  Optional<ColourEncoding> encoding(SampleType sampleType) {
    boolean known =
        transfer == Cicp.SRGB
            || Cicp.isHdr(transfer)
            || (transfer == Cicp.LINEAR && sampleType == SampleType.FLOAT);
    if (!known) {
      return Optional.empty();
    }
    double[] xy = chromaticities.stream().mapToDouble(Double::doubleValue).toArray();
    return Optional.of(
        ColourEncoding.of(Cicp.curve(transfer), grey ? null : Primaries.ofChromaticities(xy)));
  }

  private static long offset(int number) {
    return number < 2 ? WHITE + 8L * number : PRIMARIES + 8L * (number - 2);
  }
}
