package dev.defocus.codec.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.codec.Coding;
import dev.defocus.codec.MapFile;
import dev.defocus.codec.format.ImageException;
import dev.defocus.image.Image;
import dev.defocus.image.MapScale;
import dev.defocus.image.PixelStore;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest {
  private static final double[] BY_ROWS = {1, 2, 3, 4, 5, 6};

  /** The numbers that the file stored, in rows of three. */
  private static double[] read(byte[] file) {
    MapFile map = Coding.PORTABLE.openMap(MemorySegment.ofArray(file));
    assertThat(List.of(map.layout().width(), map.layout().height())).containsExactly(3, 2);
    try (var store = new PixelStore()) {
      Image image = map.decode(store, Workers.SERIAL);
      double white = ((MapScale.Unstated) map.scale()).white();
      return IntStream.range(0, 6)
          .mapToDouble(i -> Math.rint(image.get((long) i * image.channels().count()) * white))
          .toArray();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f2", "f4", "f8"})
  void everyTypeIsReadInEitherByteOrderAndEitherAxisOrder(String type) {
    for (String order : List.of("<", ">")) {
      for (String shape : List.of("2, 3", "1, 2, 3", "2, 3, 1", "1, 1, 2, 3", "2L, 3L")) {
        assertThat(read(ArrayFiles.npy(order + type, false, shape, BY_ROWS))).isEqualTo(BY_ROWS);
        assertThat(read(ArrayFiles.npy(order + type, true, shape, 1, 4, 2, 5, 3, 6)))
            .isEqualTo(BY_ROWS);
      }
    }
  }

  @Test
  void wideIntegersAndChannelsKeepTheirValues() {
    double[] wide = {-1, 0, 70_000, 1, 2, 3};
    assertThat(read(ArrayFiles.npy("<i4", false, "2, 3", wide))).isEqualTo(wide);
    double[] coloured =
        DoubleStream.of(BY_ROWS).flatMap(red -> DoubleStream.of(red, 9, 9)).toArray();
    assertThat(read(ArrayFiles.npy("|u1", false, "2, 3, 3", coloured))).isEqualTo(BY_ROWS);
  }

  @Test
  void pfmStartsAtTheBottomAndPgmAtTheTop() {
    assertThat(
            Stream.of(
                    ArrayFiles.netpbm("Pf\n3 2\n-1.0\n", "<f4", 4, 5, 6, 1, 2, 3),
                    ArrayFiles.netpbm("Pf\r\n3 2\r\n1\r\n", ">f4", 4, 5, 6, 1, 2, 3),
                    ArrayFiles.netpbm("P5 # 7 7\n3 2 255\n", "|u1", BY_ROWS),
                    ArrayFiles.netpbm("P5\n3 2\n4095\n", ">u2", BY_ROWS),
                    ArrayFiles.netpbm("P2\n3 2\n6\n1 2 3\n4 5 6", "|u1"))
                .map(ArraysTest::read))
        .allSatisfy(numbers -> assertThat(numbers).isEqualTo(BY_ROWS));
  }

  @Test
  void faultsAreNamed() {
    Map.of(
            "pickled", ArrayFiles.npy("|O", false, "2, 3"),
            "promises 24 bytes of numbers, and it holds 20",
                ArrayFiles.npy("<f4", false, "2, 3", 1, 2, 3, 4, 5),
            "promises", ArrayFiles.npy("<f8", false, "99999999999, 99999999999"),
            "shape [6]", ArrayFiles.npy("<f4", false, "6,", BY_ROWS),
            "no valid width", ArrayFiles.npy("<f4", false, "0, 3"),
            "where a number belongs", ArrayFiles.netpbm("P5 three 2 255\n", "|u1", BY_ROWS))
        .forEach(
            (cause, file) ->
                assertThatThrownBy(() -> read(file))
                    .isInstanceOf(ImageException.class)
                    .hasMessageContaining(cause));
    assertThatThrownBy(() -> Coding.open(ArrayFiles.npy("<f4", false, "2, 3", BY_ROWS)))
        .hasMessageContaining("only as a depth map or mask");
  }
}
