package dev.defocus.lens.light;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Radius;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HighlightsTest {
  private static Image lamp(double... colour) {
    return Pictures.paint(
        201, 101, Channels.RGB, (x, y, c) -> Math.hypot(x - 50, y - 50) < 4 ? colour[c] : 0);
  }

  private static Image blur(Image source, double radius, double strength) {
    return Blurs.blur(
        source,
        Blurs.DISC,
        new BlurOptions(
            new BlurMode.Uniform(),
            new Radius.Absolute(radius),
            1,
            null,
            Edge.MIRROR,
            new Highlights(strength, 0.8)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1})
  void aLightOpensIntoABrighterDiscOfItsOwnHueEvenWhereItClips(double strength) {
    Image orange = lamp(1, 0.6, 0);
    double[] disc =
        IntStream.of(Pictures.levels(blur(orange, 15, strength), 58, 50))
            .mapToDouble(level -> Reference.toLinear(level / 255.0))
            .toArray();
    double plain = Reference.toLinear(Pictures.levels(Blurs.blur(orange, 15), 58, 50)[0] / 255.0);
    assertThat(disc[0]).isGreaterThan(5 * plain);
    assertThat(disc[1] / disc[0]).isCloseTo(Reference.toLinear(0.6), within(0.01));
    assertThat(disc[2]).isZero();
  }

  @Test
  void theGainStartsAtTheThresholdAndRisesWithoutAJump() {
    int previous = 0;
    for (int level = 200; level <= 255; level++) {
      Image red = lamp(level / 255.0, 0, 0);
      int disc = Pictures.levels(blur(red, 15, 0.6), 58, 50)[0];
      if (level <= 204) {
        assertThat(disc).isEqualTo(Pictures.levels(Blurs.blur(red, 15), 58, 50)[0]);
      } else {
        assertThat(disc - previous).isBetween(0, 7);
      }
      previous = disc;
    }
  }

  @Test
  void aWhiteWallIsNoLamp() {
    Image wall = Pictures.paint(300, 200, Channels.GREY, (x, y, _) -> x < 150 && y < 100 ? 1 : 0.2);
    assertThat(Pictures.worstLevels(blur(wall, 12, 1), Blurs.blur(wall, 12))).isLessThan(1.01);
  }

  @Test
  void radiusZeroChangesNoPixel() {
    Image scene = Pictures.night(90, 60);
    assertThat(Pictures.worstLevels(blur(scene, 0, 1), scene)).isZero();
  }
}
