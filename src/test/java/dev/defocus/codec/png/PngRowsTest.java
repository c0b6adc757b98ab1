package dev.defocus.codec.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.Coding;
import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import dev.defocus.work.WorkerPool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filtered rows, read in tiles on any number of threads, against the JDK's reader. */
class PngRowsTest {
  /** Each of Adam7's passes, as its first column and row and its steps across and down. */
  private static final int[][] INTERLACED = {
    {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
  };

  /** The standard's own definition of each filter. */
  private static int predicted(int filter, int left, int up, int corner) {
    int nearest = left;
    for (int value : new int[] {up, corner}) {
      if (Math.abs(left + up - corner - value) < Math.abs(left + up - corner - nearest)) {
        nearest = value;
      }
    }
    return new int[] {0, left, up, (left + up) / 2, nearest}[filter];
  }

  private static void writePass(int width, int height, int pixelBits, ByteArrayOutputStream out) {
    var random = new SplittableRandom(width);
    int step = Math.ceilDiv(pixelBits, 8);
    int[] above = new int[step + Math.ceilDiv(width * pixelBits, 8)];
    for (int y = 0; y < height; y++) {
      int filter = random.nextInt(5);
      out.write(filter);
      int[] row = new int[above.length];
      for (int i = step; i < row.length; i++) {
        // Few values, so that Paeth's ties come up.
        row[i] = 51 * random.nextInt(6);
        out.write(row[i] - predicted(filter, row[i - step], above[i], above[i - step]));
      }
      above = row;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8, 0, 1, 23, 40, 0",
    "8, 2, 3, 1001, 700, 0",
    "8, 2, 3, 1203, 900, 1",
    "8, 6, 4, 777, 600, 0",
    "16, 2, 3, 777, 400, 0",
    "16, 4, 2, 17001, 40, 0",
    "4, 0, 1, 1501, 1500, 0",
    "1, 0, 1, 1501, 90, 1"
  })
  void everyFilterInRowsSplitOverManyChunks(
      int bits, int type, int count, int width, int height, int interlace) throws IOException {
    var filtered = new ByteArrayOutputStream();
    for (int[] pass : interlace == 1 ? INTERLACED : new int[][] {{0, 0, 1, 1}}) {
      writePass(
          Math.ceilDiv(width - pass[0], pass[2]),
          Math.ceilDiv(height - pass[1], pass[3]),
          bits * count,
          filtered);
    }
    byte[] stream = Coding.deflate(filtered.toByteArray());
    var file = new ByteArrayOutputStream();
    file.writeBytes(PngChunks.SIGNATURE.getBytes(ISO_8859_1));
    file.writeBytes(
        Coding.chunk(
            "IHDR", "%08x%08x%02x%02x0000%02x".formatted(width, height, bits, type, interlace)));
    for (int at = 0; at < stream.length; at += 99) {
      file.writeBytes(
          PngChunks.frame(
              "IDAT", Arrays.copyOfRange(stream, at, Math.min(stream.length, at + 99))));
    }
    file.writeBytes(Coding.chunk("IEND", ""));

    Image alone = Coding.decode(file.toByteArray());
    assertThat(Pictures.worstLevels(alone, Pictures.read(file.toByteArray()))).isZero();
    for (Codecs codecs : List.of(Coding.NATIVE, Coding.PORTABLE)) {
      for (int threads : new int[] {2, 5}) {
        try (var pool = new WorkerPool(threads)) {
          Image shared = Coding.decode(codecs, file.toByteArray(), pool.workers(() -> {}));
          assertThat(shared.samples().mismatch(alone.samples())).isEqualTo(-1);
        }
      }
    }
  }
}
