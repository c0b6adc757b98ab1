package dev.defocus.lens.highlights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.image.Channels;
import dev.defocus.lens.Blurs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShoulderTest {
  private static final int LENGTH = 67;

  /** Premultiplied light, from black to white, with some colour. */
  private static void read(Channels channels, float[][] planes, int at) {
    for (int i = 0; i < LENGTH; i++) {
      float alpha = channels.hasAlpha() ? (1 + i % 4) / 4f : 1;
      for (int c = 0; c < planes.length; c++) {
        float tint = c * (i % 3) / 20f;
        planes[c][at + i] = alpha * (c < channels.colours() ? i * (1 - tint) / (LENGTH - 1) : 1);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Channels.class)
  void whiteStandsForThePeakAndTheCurveBringsEveryColourBack(Channels channels) {
    for (boolean vectors : new boolean[] {false, Blurs.FASTEST.vectorBits() > 0}) {
      var shoulder = new Shoulder(5, channels, ShoulderLoops.of(vectors));
      float[][] stored = new float[channels.count()][LENGTH + 2];
      float[][] light = new float[channels.count()][LENGTH + 2];
      read(channels, stored, 2);
      shoulder
          .undoneIn((_, _, _, planes, at) -> read(channels, planes, at))
          .read(0, 0, LENGTH, light, 2);
      assertThat(light[0][LENGTH + 1] / stored[0][LENGTH + 1]).isCloseTo(5, within(1e-3f));
      assertThat(light[0][30]).isEqualTo(stored[0][30]);
      shoulder.apply(0, 0, LENGTH, light, 2);
      for (int c = 0; c < stored.length; c++) {
        assertThat(light[c]).containsExactly(stored[c], within(1e-5f));
      }
    }
  }
}
