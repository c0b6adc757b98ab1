package dev.defocus.codec.imageio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.codec.format.ImageException;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Pictures;
import dev.defocus.work.Workers;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RastersTest {
  @Test
  void greyFillsEveryColourAndLeavesAlphaFull() {
    var grey = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    grey.getRaster().setSample(0, 0, 0, 77);
    Image image = Pictures.blank(new Layout(1, 1, Channels.RGBA, SampleType.BYTE));
    Rasters.copy(grey, 0, 0, image, Workers.SERIAL);
    assertThat(Pictures.levels(image, 0, 0)).containsExactly(77, 77, 77, 255);
  }

  @ParameterizedTest
  @CsvSource({
    BufferedImage.TYPE_INT_RGB + ", GREY",
    BufferedImage.TYPE_BYTE_INDEXED + ", RGB",
    BufferedImage.TYPE_INT_ARGB_PRE + ", RGBA"
  })
  void anyOtherLayoutIsAnError(int type, Channels channels) {
    Image image = Pictures.blank(new Layout(1, 1, channels, SampleType.BYTE));
    assertThatThrownBy(
            () -> Rasters.copy(new BufferedImage(1, 1, type), 0, 0, image, Workers.SERIAL))
        .isInstanceOf(ImageException.class);
  }
}
