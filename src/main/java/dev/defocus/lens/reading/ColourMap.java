package dev.defocus.lens.reading;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.defocus.lens.light.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A colour map of plotting tools, such as Turbo, used to recover the numbers behind its colours.
 */
final class ColourMap {
  private static final int ENTRIES = 256;

  /** The resource file holds every fifth entry of a colour map, and the others are interpolated. */
  private static final int STRIDE = 5;

  /**
   * The largest mean distance, in 8-bit levels, that lossy compression puts between pixels and
   * their colour map.
   */
  private static final double TOLERANCE = 7;

  /**
   * The most that one pixel adds to the mean distance, in 8-bit levels. Compressed or resampled
   * edges can have any colour, and would otherwise dominate it.
   */
  private static final double WORST_COUNTED = 30;

  private static final List<ColourMap> ALL = load();

  private final String name;
  private final int[] ramp = new int[ENTRIES];

  /**
   * A cache of the nearest entry, plus 1, for each colour at 5 bits a channel. Zero means not yet
   * computed. It needs no lock, because every thread computes the same value.
   */
  private final short[] starts = new short[1 << 15];

  private ColourMap(String name, byte[] stops) {
    this.name = name;
    float[] rgb = new float[3];
    for (int i = 0; i < ENTRIES; i++) {
      for (int c = 0; c < 3; c++) {
        int before = stops[i / STRIDE * 3 + c] & 0xff;
        int after = stops[Math.ceilDiv(i, STRIDE) * 3 + c] & 0xff;
        rgb[c] = Samples.mix(before, after, (float) (i % STRIDE) / STRIDE) / 255;
      }
      ramp[i] = Rgb.of(rgb[0], rgb[1], rgb[2]);
    }
  }

  /** Finds the colour map from which these colours were taken, if there is one. */
  static Optional<ColourMap> behind(int[] colours) {
    return ALL.stream()
        .map(map -> Map.entry(map, map.misfit(colours)))
        .min(Map.Entry.comparingByValue())
        .filter(best -> best.getValue() <= TOLERANCE)
        .map(Map.Entry::getKey);
  }

  String name() {
    return name;
  }

  /** Whether a colour is black, give or take the noise of lossy compression. */
  static boolean isBlack(int colour) {
    return Rgb.brightest(colour) <= 12;
  }

  boolean hasBlack() {
    return isBlack(ramp[0]);
  }

  /**
   * The value behind a colour, from 0 to 1, where 1 is the red or bright end. It is {@code ofBlack}
   * for a colour that is nearer to black than to a colour map without black.
   */
  double valueOf(int colour, double ofBlack) {
    int entry = entryOf(colour);
    boolean black = Rgb.squaredDistance(colour, 0) < Rgb.squaredDistance(colour, ramp[entry]);
    return black && !hasBlack() ? ofBlack : entry / (ENTRIES - 1.0);
  }

  private double misfit(int[] colours) {
    return IntStream.of(colours)
        .filter(colour -> hasBlack() || !isBlack(colour))
        .map(colour -> Rgb.squaredDistance(colour, ramp[entryOf(colour)]))
        .mapToDouble(squared -> Math.min(WORST_COUNTED, Math.sqrt(squared)))
        .average()
        .orElse(WORST_COUNTED);
  }

  private int entryOf(int colour) {
    int cell = ((colour >> 9) & 0x7c00) | ((colour >> 6) & 0x3e0) | ((colour >> 3) & 0x1f);
    int start = starts[cell];
    if (start == 0) {
      start = 1 + nearest((colour & 0xf8f8f8) | 0x040404, 0, ENTRIES);
      starts[cell] = (short) start;
    }
    return nearest(colour, Math.max(0, start - 7), Math.min(ENTRIES, start + 6));
  }

  private int nearest(int colour, int from, int to) {
    int best = Integer.MAX_VALUE;
    for (int i = from; i < to; i++) {
      best = Math.min(best, Rgb.squaredDistance(colour, ramp[i]) * ENTRIES + i);
    }
    return best % ENTRIES;
  }

  private static List<ColourMap> load() {
    try (InputStream file = ColourMap.class.getResourceAsStream("colour-maps.txt")) {
      return new String(requireNonNull(file).readAllBytes(), US_ASCII)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" ", 2))
          .map(fields -> new ColourMap(fields[0], HexFormat.of().parseHex(fields[1])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
