package dev.defocus.codec.metadata;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Primaries;
import dev.defocus.image.TableCurve;
import dev.defocus.image.ToneCurve;
import dev.defocus.work.MemoryLedger;
import java.awt.color.CMMException;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the tone curves and primaries in an embedded profile. */
public final class IccProfiles {
  /** The most that a JPEG file can carry. */
  public static final int MAX_BYTES = 16_000_000;

  private static final int TAG_TABLE = 128;
  private static final int SAMPLED_STEPS = 255;

  /** More than the rounding in a profile's numbers, and far less than a level. */
  private static final double SAME_CURVE = 1e-4;

  /** An entry of 2 bytes in a profile becomes 28 in each of the three curves that may share it. */
  private static final int TABLE_GROWTH = 42;

  private static final int MAX_TABLE_ENTRIES = 65_536;
  private static final long MAX_TABLE_BYTES = 2L * TABLE_GROWTH * MAX_TABLE_ENTRIES;

  private IccProfiles() {}

  /**
   * The encoding that a profile states, or the fallback, with a warning, if viewers would ignore
   * it.
   */
  public static ColourEncoding read(
      Bytes embedded, boolean greyImage, ColourEncoding fallback, Warnings warnings) {
    var profile = new Bytes(embedded.segment());
    boolean grey = profile.has(16, "GRAY");
    try {
      if (profile.size() <= MAX_BYTES
          && profile.has(36, "acsp")
          && (grey ? greyImage : profile.has(16, "RGB "))) {
        Bytes exact = profile.slice(0, profile.u32(0));
        charge(exact.size());
        // A profile's own curves cannot go above white.
        Optional<Bytes> codes = tag(exact, "cicp").filter(tag -> Cicp.isHdr(tag.u8(9)));
        if (codes.isPresent()) {
          return Cicp.encoding(codes.get().u8(8), codes.get().u8(9));
        }
        List<ToneCurve> curves = curves(exact, grey);
        // A grey file cannot carry an RGB profile, but its curve still says what the values mean.
        return greyImage && !grey
            ? ColourEncoding.of(curves.get(1))
            : new ColourEncoding(curves, primaries(exact), exact.toArray(), List.of());
      }
    } catch (OutsideFileException | IllegalArgumentException | CMMException unusable) {
      return ignored(fallback, warnings);
    }
    return ignored(fallback, warnings);
  }

  /**
   * Charges the job for keeping a profile of this size: the profile, up to three copies that an
   * encoder makes of it, and its curves as tables.
   */
  public static void charge(long bytes) {
    MemoryLedger.keep(4 * bytes + Math.min(TABLE_GROWTH * bytes, MAX_TABLE_BYTES));
  }

  static ColourEncoding ignored(ColourEncoding fallback, Warnings warnings) {
    warnings.add(
        WarningCode.PROFILE_IGNORED,
        "The colour profile is damaged or does not suit the image, and was ignored.");
    return fallback;
  }

  private static List<ToneCurve> curves(Bytes profile, boolean grey) {
    List<String> names = grey ? Collections.nCopies(3, "kTRC") : List.of("rTRC", "gTRC", "bTRC");
    if (profile.has(20, "XYZ ")
        && names.stream().allMatch(name -> tag(profile, name).isPresent())) {
      return names.stream().map(name -> checked(curve(tag(profile, name).orElseThrow()))).toList();
    }
    return Collections.nCopies(3, checked(neutralAxis(profile)));
  }

  private static ToneCurve curve(Bytes tag) {
    if (tag.has(0, "curv")) {
      int count = tag.s32(8);
      if (count > MAX_TABLE_ENTRIES) {
        throw new IllegalArgumentException("The table is too long");
      }
      return count <= 1
          ? ToneCurve.power(count == 0 ? 1 : tag.u16(12) / 256.0)
          : new TableCurve(
              IntStream.range(0, count).mapToObj(i -> tag.u16(12 + 2L * i) / 65535.0).toList());
    }
    IntToDoubleFunction p = i -> fixed(tag, 12 + 4L * i);
    int type = tag.has(0, "para") ? tag.u16(8) : -1;
    return switch (type) {
      case 0 -> ToneCurve.power(p.applyAsDouble(0));
      case 1, 2 -> {
        double offset = type == 1 ? 0 : p.applyAsDouble(3);
        yield new ToneCurve.Parametric(
            p.applyAsDouble(0), p.applyAsDouble(1), p.applyAsDouble(2), 0, 0, offset, offset);
      }
      case 3, 4 ->
          new ToneCurve.Parametric(
              p.applyAsDouble(0),
              p.applyAsDouble(1),
              p.applyAsDouble(2),
              p.applyAsDouble(3),
              p.applyAsDouble(4),
              type == 3 ? 0 : p.applyAsDouble(5),
              type == 3 ? 0 : p.applyAsDouble(6));
      default -> throw new IllegalArgumentException("Unknown kind of curve");
    };
  }

  /** For a profile made of look-up tables: the luminance of its greys. */
  private static ToneCurve neutralAxis(Bytes profile) {
    var space = new ICC_ColorSpace(ICC_Profile.getInstance(profile.toArray()));
    List<Double> light = new ArrayList<>();
    float[] grey = new float[space.getNumComponents()];
    for (int i = 0; i <= SAMPLED_STEPS; i++) {
      Arrays.fill(grey, (float) i / SAMPLED_STEPS);
      // Rising at every step keeps each level apart from its neighbours.
      light.add(Math.max(space.toCIEXYZ(grey)[1], light.isEmpty() ? 0 : light.getLast() + 1e-5));
    }
    return new TableCurve(List.copyOf(light));
  }

  /** The curve if it rises, or the exact one that it is a rounded copy of. */
  private static ToneCurve checked(ToneCurve curve) {
    double[] light =
        IntStream.rangeClosed(0, SAMPLED_STEPS)
            .mapToDouble(i -> curve.toLinear((double) i / SAMPLED_STEPS))
            .toArray();
    if (!(light[0] >= 0 && light[SAMPLED_STEPS] < 100 && light[SAMPLED_STEPS] > light[0] + 0.1)
        || !IntStream.range(0, SAMPLED_STEPS).allMatch(i -> light[i + 1] > light[i] - SAME_CURVE)) {
      throw new IllegalArgumentException("The curve does not rise");
    }
    return Stream.of(ToneCurve.SRGB, ToneCurve.LINEAR)
        .filter(
            known ->
                IntStream.rangeClosed(0, SAMPLED_STEPS)
                    .allMatch(
                        i ->
                            Math.abs(known.toLinear((double) i / SAMPLED_STEPS) - light[i])
                                < SAME_CURVE))
        .findFirst()
        .orElse(curve);
  }

  private static @Nullable Primaries primaries(Bytes profile) {
    List<Double> xyz =
        Stream.of("rXYZ", "gXYZ", "bXYZ")
            .flatMap(name -> tag(profile, name).stream())
            .flatMap(tag -> Stream.of(fixed(tag, 8), fixed(tag, 12), fixed(tag, 16)))
            .toList();
    return xyz.size() == 9 ? Primaries.ofXyz(xyz) : null;
  }

  private static Optional<Bytes> tag(Bytes profile, String name) {
    return LongStream.range(0, Math.min(1000, profile.u32(TAG_TABLE)))
        .map(i -> TAG_TABLE + 4 + 12 * i)
        .filter(at -> profile.has(at, name))
        .mapToObj(at -> profile.slice(profile.u32(at + 4), profile.u32(at + 8)))
        .findFirst();
  }

  private static double fixed(Bytes tag, long at) {
    return tag.s32(at) / 65536.0;
  }
}
