package dev.defocus.codec.tiff;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.metadata.TiffTagWriter;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Tool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A TIFF with every pixel is read, whatever lengths it states, and no other is. */
class TiffFlawsTest {
  @TempDir Path folder;

  /** Three strips, with their directory after them. */
  private byte[] saved(Image picture, String compression) throws IOException, InterruptedException {
    Tool.of("magick", folder)
        .given("in.png", Pictures.file(picture, "png"))
        .run(
            "in.png "
                + (compression.matches("g\\d.*")
                    ? "-type Bilevel -depth 1 -compress None"
                    : "-type TrueColor")
                + " in.tif");
    return Tool.of("tiffcp", folder).make("-L -r 16 -c " + compression + " in.tif out.tif");
  }

  private static Image noise(int width) {
    var random = new SplittableRandom(1);
    return Pictures.paint(width, 48, Channels.GREY, (_, _, _) -> random.nextInt(2));
  }

  /** Changes each of a tag's values. */
  private static byte[] changed(byte[] file, int tag, LongUnaryOperator change) {
    byte[] copy = file.clone();
    var tags = new TiffDirectory(new Bytes(copy));
    Bytes values = tags.bytes(tag).orElseThrow();
    int size = (int) (values.size() / tags.count(tag));
    for (int i = 0; i < tags.count(tag); i++) {
      long value = change.applyAsLong(tags.numberAt(tag, i));
      for (int b = 0; b < size; b++) {
        values.segment().set(JAVA_BYTE, (long) i * size + b, (byte) (value >> (8 * b)));
      }
    }
    return copy;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "none",
        "lzw",
        "zip",
        "packbits",
        "zstd",
        "lzma",
        "jpeg",
        "webp",
        "g3",
        "g3:2d",
        "g4"
      })
  @Tag("slow")
  void wrongLengthsAreHarmlessAndMissingRowsAreNot(String compression)
      throws IOException, InterruptedException {
    byte[] sound = saved(noise(64), compression);
    for (LongUnaryOperator change :
        List.<LongUnaryOperator>of(_ -> 0, n -> n / 2, n -> n + 9, _ -> 0xffffffffL)) {
      assertThat(
              Pictures.worstLevels(
                  Coding.decode(changed(sound, TiffDirectory.STRIP_BYTE_COUNTS, change)),
                  Coding.decode(sound)))
          .isZero();
    }
    // The last strip moves to the end of the file, and loses its second half.
    var tags = new TiffDirectory(new Bytes(sound));
    long last = tags.numberAt(TiffDirectory.STRIP_OFFSETS, 2);
    long kept = tags.numberAt(TiffDirectory.STRIP_BYTE_COUNTS, 2) / 2;
    byte[] moved =
        changed(sound, TiffDirectory.STRIP_OFFSETS, at -> at == last ? sound.length : at);
    Coding.assertDamaged(
        Coding.join(moved, Arrays.copyOfRange(sound, (int) last, (int) (last + kept))), "missing");
  }

  @Test
  void aShortStripDoesNotBorrowFromWhatFollows() throws IOException, InterruptedException {
    byte[] empty = changed(saved(noise(4), "none"), TiffDirectory.STRIP_BYTE_COUNTS, _ -> 0);
    Coding.assertDamaged(
        changed(empty, TiffDirectory.STRIP_OFFSETS, at -> at + 6), "rows are missing");
    Coding.assertDamaged(
        changed(empty, TiffDirectory.STRIP_OFFSETS, _ -> 0), "strips or tiles are missing");
  }

  /** Each row is two runs, which between them take every code of either colour. */
  @ParameterizedTest
  @ValueSource(strings = {"g3", "g3:2d", "g4"})
  @Tag("slow")
  void faxRunsOfEveryLength(String compression) throws IOException, InterruptedException {
    Image page =
        Pictures.paint(
            5400,
            168,
            Channels.GREY,
            (x, y, _) -> (x < (y / 2 < 42 ? y / 2 * 65 : y / 2 - 20)) == (y % 2 == 0) ? 1 : 0);
    assertThat(Pictures.worstShown(Coding.decode(saved(page, compression)), page)).isZero();
    assertThat(Pictures.worstShown(Coding.decode(saved(noise(301), compression)), noise(301)))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "2, 2", "4, 2"})
  void subsampledYCbCrAsLibtiffReadsIt(int across, int down)
      throws IOException, InterruptedException {
    byte[] units = new byte[Math.ceilDiv(7, across) * Math.ceilDiv(5, down) * (across * down + 2)];
    var random = new SplittableRandom(1);
    IntStream.range(0, units.length).forEach(i -> units[i] = (byte) random.nextInt(90, 170));
    var tags = new TiffTagWriter();
    Map.of(256, 7, 257, 5, 258, 8, 262, 6, 273, 0, 277, 3, 279, units.length).forEach(tags::longs);
    tags.longs(530, across, down);
    tags.longs(273, tags.toBytes().length);
    byte[] file = Coding.join(tags.toBytes(), units);
    byte[] plain =
        Tool.of("tiff2rgba", folder).given("in.tif", file).make("-c none in.tif out.tif");
    assertThat(Pictures.worstShown(Coding.decode(file), Pictures.read(plain))).isLessThan(1.5);
  }

  @Test
  void theLzwOfEarlyWriters() {
    var tags = new TiffTagWriter();
    Map.of(256, 3, 257, 1, 258, 8, 259, 5, 262, 1, 273, 0).forEach(tags::longs);
    tags.longs(273, tags.toBytes().length);
    // Clear, 7, and the code for 7 7, in 9 bits each from the lowest up.
    byte[] codes =
        ByteBuffer.allocate(4)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(256 | (7 << 9) | (258 << 18))
            .array();
    assertThat(Pictures.plane(Coding.decode(Coding.join(tags.toBytes(), codes)), 0)[0])
        .containsOnly(7 / 255f);
  }
}
