package dev.defocus.codec;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/** Replaces a float picture's NaN and infinite samples, each of which a blur would spread. */
final class NonFinite {
  /** The largest sample that counts as finite. Sums of larger ones could overflow a float. */
  private static final float BRIGHTEST = 1e30f;

  // A picture is refused if the share of such samples exceeds MOST_SHARE and their number exceeds
  // ALWAYS_FEW.
  private static final double MOST_SHARE = 0.02;
  private static final int ALWAYS_FEW = 48;

  private NonFinite() {}

  static void repair(Image image, Format format, Warnings warnings, Workers workers) {
    int[] inRow = new int[image.height()];
    workers.forEachRow(image.height(), y -> inRow[y] = count(image.row(y)));
    long count = IntStream.of(inRow).asLongStream().sum();
    long samples = image.layout().pixels() * image.channels().count();
    if (count == samples || count > Math.max(ALWAYS_FEW, MOST_SHARE * samples)) {
      throw new ImageException(
          ErrorCode.DAMAGED_IMAGE,
          "%d of the %s file's %d samples are NaN, infinite or beyond 1e30, which is too many to mend. Replace them with numbers."
              .formatted(count, format, samples),
          null);
    }
    for (int y = 0; y < image.height(); y++) {
      if (inRow[y] > 0) {
        workers.checkpoint();
        repairRow(image, y);
      }
    }
    if (count > 0) {
      warnings.add(
          WarningCode.NON_FINITE_REPLACED,
          "NaN or infinite samples (%d) were replaced from their neighbours.".formatted(count));
    }
  }

  private static int count(MemorySegment row) {
    int count = 0;
    for (float sample : row.toArray(JAVA_FLOAT_UNALIGNED)) {
      count += isSound(sample) ? 0 : 1;
    }
    return count;
  }

  private static void repairRow(Image image, int y) {
    for (int x = 0; x < image.width(); x++) {
      for (int c = 0; c < image.channels().count(); c++) {
        long index = image.layout().index(x, y) + c;
        if (!isSound(image.get(index))) {
          image.set(index, meanAround(image, x, y, c));
        }
      }
    }
  }

  /**
   * The mean of the nearest finite samples. Earlier pixels are already repaired, so only the first
   * pixel can need a wide search.
   */
  private static float meanAround(Image image, int x, int y, int c) {
    for (int reach = 1; reach < Math.max(image.width(), image.height()); reach *= 2) {
      double sum = 0;
      int count = 0;
      for (int j = Math.max(0, y - reach); j <= Math.min(image.height() - 1, y + reach); j++) {
        for (int i = Math.max(0, x - reach); i <= Math.min(image.width() - 1, x + reach); i++) {
          float sample = image.get(image.layout().index(i, j) + c);
          if (isSound(sample)) {
            sum += sample;
            count++;
          }
        }
      }
      if (count > 0) {
        return (float) (sum / count);
      }
    }
    return 0;
  }

  private static boolean isSound(float sample) {
    return Math.abs(sample) <= BRIGHTEST;
  }
}
