package dev.defocus.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Pictures;
import java.util.List;

/**
 * The pattern that test files hold: four flat colours, of which the lower two may be transparent.
 */
public final class Quadrants {
  private static final int[][] COLOURS = {
    {200, 40, 30, 255}, {40, 180, 60, 255}, {30, 60, 210, 128}, {120, 120, 120, 0}
  };

  private Quadrants() {}

  public static Image image(Channels channels, SampleType sampleType) {
    return Pictures.paint(
        new Layout(128, 64, channels, sampleType),
        (x, y, c) -> level(y / 32 * 2 + x / 64, c, channels) / 255.0);
  }

  public static Image image() {
    return image(Channels.RGB, SampleType.BYTE);
  }

  public static void assertShownBy(Image image, int levels) {
    assertThat(List.of(image.width(), image.height())).containsExactly(128, 64);
    Channels channels = image.channels();
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      int[] actual = Pictures.levels(image, quadrant % 2 * 64 + 32, quadrant / 2 * 32 + 16);
      boolean hidden = channels.hasAlpha() && quadrant == 3;
      for (int c = hidden ? channels.colours() : 0; c < actual.length; c++) {
        assertThat(actual[c])
            .as("quadrant %d, channel %d", quadrant, c)
            .isCloseTo(level(quadrant, c, channels), within(levels));
      }
    }
  }

  private static int level(int quadrant, int channel, Channels channels) {
    return COLOURS[quadrant][channel == channels.colours() ? 3 : channel];
  }
}
