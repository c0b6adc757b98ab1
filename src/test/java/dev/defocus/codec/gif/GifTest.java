package dev.defocus.codec.gif;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Pictures;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class GifTest {
  @Test
  void aFrameKeepsItsPlaceOnTheCanvas() {
    Image image =
        Coding.decode(
            gif("03000100800000" + "0a141e000000" + "2c020000000100010000" + "02024401003b"));
    assertThat(Pictures.plane(image, 3)[0]).containsExactly(0, 0, 1);
    assertThat(Pictures.levels(image, 2, 0)).containsExactly(10, 20, 30, 255);
  }

  @Test
  void strayZerosBetweenBlocksArePassed() {
    Image image =
        Coding.decode(
            gif(
                "01000100800000"
                    + "0a141e000000"
                    + "21fe012e0000"
                    + "2c000000000100010000"
                    + "02024401003b"));
    assertThat(Pictures.levels(image, 0, 0)).containsExactly(10, 20, 30);
  }

  @Test
  void anEarlyEndCodeIsRefused() {
    Coding.assertDamaged(
        gif("02000100800000" + "0a141e000000" + "2c000000000200010000" + "02024401003b"),
        "rows are missing");
  }

  /** Noise of this size fills the table of codes several times. */
  @Test
  void aCutIsHarmlessOnlyAfterTheLastPixel() {
    Image picture = Pictures.night(new Layout(150, 120, Channels.GREY, SampleType.BYTE), 1);
    byte[] file = Pictures.file(picture, "gif");
    for (int cut = 0; cut <= 3; cut++) {
      assertThat(
              Pictures.worstShown(Coding.decode(Arrays.copyOf(file, file.length - cut)), picture))
          .isZero();
    }
    for (int length = file.length - 6; length > 10; length -= 97) {
      Coding.assertDamaged(Arrays.copyOf(file, length), "cut off");
    }
  }

  private static byte[] gif(String afterSignature) {
    return HexFormat.of().parseHex("474946383961" + afterSignature);
  }
}
