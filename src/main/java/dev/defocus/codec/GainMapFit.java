package dev.defocus.codec;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_CHAR_UNALIGNED;

import dev.defocus.image.GainCurve;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.IntSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Prepares a rendered 16-bit gain map for an encoder, which needs 8 bits that span only the gains
 * in use.
 */
final class GainMapFit {
  /**
   * The narrowest range of gains, in stops. A narrower one would spend bytes on the rounding noise
   * of the SDR picture.
   */
  private static final double LEAST_STOPS = 1;

  private static final double DARKEST = 1 / 64.0;
  private static final int BATCH = 16_384;

  private GainMapFit() {}

  /**
   * Adjusts a gain map for a picture that was flattened onto a background, so that the background
   * which shows through gains nothing. {@code before} and {@code after} are the picture before and
   * after flattening.
   */
  static GainMap flattened(
      GainMap map, Image before, Image after, PixelStore store, Workers workers) {
    GainCurve curve = curve(map);
    Image codes = map.codes();
    Image flat = Image.blank(after.layout().with(codes.sampleType()), store);
    int colours = before.channels().colours();
    float[][] own = light(before);
    float[][] shown = light(after);
    workers.forEachRow(
        before.height(),
        y -> {
          for (int x = 0; x < before.width(); x++) {
            long source = before.layout().index(x, y);
            float alpha = before.get(source + colours);
            for (int c = 0; c < after.channels().count(); c++) {
              int from = Math.min(c, colours - 1);
              long target = after.layout().index(x, y) + c;
              float code = codes.get(codes.layout().index(x, y) + from);
              if (alpha < 1) {
                double added =
                    alpha * own[from][level(before, source + from)] * (curve.factor(code) - 1);
                code =
                    GainCurve.HalfFloats.code(
                        Math.max(DARKEST, 1 + added / shown[c][level(after, target)]));
              }
              flat.set(target, code);
            }
          }
        });
    return new GainMap(store.replace(codes, flat), map.meaning());
  }

  /** For each colour and 8-bit level, the light that a gain multiplies. */
  private static float[][] light(Image image) {
    float[][] light = new float[3][256];
    for (int c = 0; c < 3; c++) {
      for (int level = 0; level < 256; level++) {
        light[c][level] =
            (float)
                (image.colour().curves().get(c).toLinear(level / 255.0) + GainCurve.USUAL_OFFSET);
      }
    }
    return light;
  }

  private static int level(Image image, long index) {
    return Math.round(255 * image.get(index));
  }

  static GainMap inBytes(GainMap map, PixelStore store, Workers workers) {
    GainCurve wide = curve(map);
    IntToDoubleFunction stops = code -> Math.log(wide.factor(code / 65535.0)) / Math.log(2);
    Image codes = map.codes();
    IntSummaryStatistics used = range(codes, workers);
    double least = Math.min(0, stops.applyAsDouble(used.getMin()));
    double most = Math.max(least + LEAST_STOPS, Math.max(0, stops.applyAsDouble(used.getMax())));
    // A gain of exactly 1 gets a code of its own, so that most of a picture stays exactly as it is.
    double step = (most - least) / 254;
    double first = -step * Math.ceil(-least / step);
    byte[] table = new byte[1 << Short.SIZE];
    for (int code = used.getMin(); code <= used.getMax(); code++) {
      table[code] = (byte) Math.round((stops.applyAsDouble(code) - first) / step);
    }
    Image narrow = Image.blank(codes.layout().with(SampleType.BYTE), store);
    workers.forEach(
        batches(codes), batch -> narrow(batch(codes, batch), table, narrow.samples(), batch));
    return new GainMap(
        store.replace(codes, narrow),
        GainMap.Meaning.of(
            GainCurve.Stops.between(first, first + 255 * step), map.meaning().primaries()));
  }

  private static GainCurve curve(GainMap map) {
    return map.meaning().curves().getFirst();
  }

  private static IntSummaryStatistics range(Image codes, Workers workers) {
    int[] extremes = new int[2 * batches(codes)];
    workers.forEach(
        batches(codes),
        batch -> {
          int least = Integer.MAX_VALUE;
          int most = 0;
          for (char code : batch(codes, batch)) {
            least = Math.min(least, code);
            most = Math.max(most, code);
          }
          extremes[2 * batch] = least;
          extremes[2 * batch + 1] = most;
        });
    return IntStream.of(extremes).summaryStatistics();
  }

  private static void narrow(char[] codes, byte[] table, MemorySegment all, int batch) {
    byte[] narrow = new byte[codes.length];
    for (int i = 0; i < codes.length; i++) {
      narrow[i] = table[codes[i] & (table.length - 1)];
    }
    MemorySegment.copy(narrow, 0, all, JAVA_BYTE, (long) batch * BATCH, narrow.length);
  }

  private static int batches(Image codes) {
    return (int) Math.ceilDiv(codes.layout().bytes(), 2L * BATCH);
  }

  /**
   * Copies one batch of codes into an array, over which loops are much faster than over a memory
   * segment.
   */
  private static char[] batch(Image codes, int index) {
    MemorySegment rest = codes.samples().asSlice(2L * BATCH * index);
    return rest.asSlice(0, Math.min(2L * BATCH, rest.byteSize())).toArray(JAVA_CHAR_UNALIGNED);
  }
}
