package dev.defocus.codec.metadata;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.GainCurve;
import dev.defocus.image.GainMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * A gain map's numbers in the binary form of ISO 21496-1.
 *
 * @param inOwnColours whether they apply in the picture's primaries, and not in its HDR twin's
 */
public record IsoGainRecord(List<GainCurve> curves, boolean inOwnColours) {
  /** The least version that can read a record, and its writer's. */
  public static final int VERSION_BYTES = 4;

  private static final int THREE_CHANNELS = 0x80;
  private static final int OWN_COLOURS = 0x40;

  // From a draft, which some cameras write.
  private static final int ONE_DENOMINATOR = 0x08;
  private static final int LEADS_DOWN = 0x04;

  private static final int NUMBERS_A_CHANNEL = 5;
  private static final int DENOMINATOR = 1_000_000;

  /** Nothing if the picture is HDR already, and the map leads down. Throws if it makes no sense. */
  public static Optional<IsoGainRecord> read(Format format, Bytes record) {
    if (record.u16(0) != 0) {
      throw GainCurves.senseless(format);
    }
    int flags = record.u8(VERSION_BYTES);
    Bytes fractions = record.from(VERSION_BYTES + 1);
    IntToDoubleFunction number =
        (flags & ONE_DENOMINATOR) == 0
            ? i -> (double) fractions.s32(8L * i) / fractions.u32(8L * i + 4)
            : i -> (double) fractions.s32(4L * i + 4) / fractions.u32(0);
    // The two headrooms and each gamma have no sign.
    IntToDoubleFunction unsigned =
        (flags & ONE_DENOMINATOR) == 0
            ? i -> (double) fractions.u32(8L * i) / fractions.u32(8L * i + 4)
            : i -> (double) fractions.u32(4L * i + 4) / fractions.u32(0);
    List<GainCurve> curves = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      int first = 2 + ((flags & THREE_CHANNELS) == 0 ? 0 : NUMBERS_A_CHANNEL * c);
      curves.add(
          GainCurves.checked(
              format,
              new GainCurve.Stops(
                  number.applyAsDouble(first),
                  number.applyAsDouble(first + 1),
                  unsigned.applyAsDouble(first + 2),
                  number.applyAsDouble(first + 3),
                  number.applyAsDouble(first + 4))));
    }
    return (flags & LEADS_DOWN) != 0 || unsigned.applyAsDouble(0) > unsigned.applyAsDouble(1)
        ? Optional.empty()
        : Optional.of(new IsoGainRecord(List.copyOf(curves), (flags & OWN_COLOURS) != 0));
  }

  /** States one curve for all channels, in the picture's own primaries. */
  public static byte[] write(GainCurve.Stops curve, double headroomStops) {
    double[] numbers = {
      0,
      headroomStops,
      curve.least(),
      curve.most(),
      curve.gamma(),
      curve.ordinaryOffset(),
      curve.fullOffset()
    };
    ByteBuffer record = ByteBuffer.allocate(VERSION_BYTES + 1 + 8 * numbers.length);
    record.putInt(0).put((byte) OWN_COLOURS);
    for (double number : numbers) {
      record.putInt((int) Math.round(number * DENOMINATOR)).putInt(DENOMINATOR);
    }
    return record.array();
  }

  /** {@code twin} is asked only if it matters. */
  public GainMap.Meaning meaning(ColourEncoding own, Supplier<Optional<ColourEncoding>> twin) {
    return new GainMap.Meaning(curves, (inOwnColours ? own : twin.get().orElse(own)).primaries());
  }
}
