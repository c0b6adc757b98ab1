package dev.defocus.codec.bmp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BmpTest {
  private static final Image PICTURE = Pictures.night(5, 4);

  @ParameterizedTest
  @ValueSource(ints = {0, 54, 60, -1})
  void statedSizesDoNotMatter(int size) {
    byte[] file = Pictures.file(PICTURE, "bmp");
    ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(2, size).putInt(34, size);
    assertThat(Pictures.worstLevels(Coding.decode(file), PICTURE)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 54})
  void anOffsetThatForgetsThePalette(int offset) {
    byte[] file = BmpFiles.of(2, 1, 8, 0, 40, "", BmpFiles.PALETTE, "00010000");
    file[10] = (byte) offset;
    assertThat(Pictures.levels(Coding.decode(file), 1, 0)).containsExactly(40, 50, 60);
  }

  @Test
  void greyStaysGreyAlsoAsAMask() {
    Image ramp = Pictures.paint(64, 8, Channels.GREY, (x, _, _) -> x / 63.0);
    byte[] file = Pictures.file(ramp, "bmp");
    assertThat(Pictures.worstShown(Coding.decode(file), ramp)).isZero();
    Function<byte[], byte[]> masked =
        mask ->
            RunningService.sharedClient()
                .blur(
                    "radius=3",
                    Form.imageWith(Pictures.file(Pictures.night(64, 8), "png"), "mask", mask))
                .ok();
    assertThat(masked.apply(file)).isEqualTo(masked.apply(Pictures.file(ramp, "png")));
  }

  @Test
  void alphaThatIsAllZeroIsPadding() {
    byte[] file = BmpFiles.of(1, 1, 32, 3, 124, BmpFiles.MASKS, "", "0a141e00");
    assertThat(Pictures.levels(Coding.decode(file), 0, 0)).containsExactly(30, 20, 10, 255);
  }

  @Test
  void onlyTheLastPaddingMayBeMissing() {
    byte[] file = Pictures.file(PICTURE, "bmp");
    assertThat(Pictures.worstLevels(Coding.decode(Arrays.copyOf(file, file.length - 1)), PICTURE))
        .isZero();
    Coding.assertDamaged(Arrays.copyOf(file, file.length - 2), "rows are missing");
  }

  @Test
  void runsMaySkipPixelsOrLackTheirEndButNotBeCut() {
    Image skipping =
        Coding.decode(BmpFiles.of(3, 2, 8, 1, 40, "", BmpFiles.PALETTE, "00020101" + "0201"));
    assertThat(Pictures.plane(skipping, 0))
        .isDeepEqualTo(
            new double[][] {{10 / 255f, 40 / 255f, 40 / 255f}, {10 / 255f, 10 / 255f, 10 / 255f}});
    Coding.assertDamaged(
        BmpFiles.of(3, 2, 8, 1, 40, "", BmpFiles.PALETTE, "03010000" + "0201"), "rows are missing");
  }

  @ParameterizedTest
  @CsvSource({"0, 5, a PNG inside", "24, 4, a JPEG inside", "64, 0, 64 bits"})
  void whatIsNotReadIsNamed(int bits, int compression, String words) {
    Coding.assertRefused(
        Coding.NATIVE,
        BmpFiles.of(1, 1, bits, compression, 40, "", "", "ffd8ffe000000000"),
        ErrorCode.UNSUPPORTED_INPUT,
        words);
  }
}
