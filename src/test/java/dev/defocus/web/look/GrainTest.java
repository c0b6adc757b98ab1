package dev.defocus.web.look;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrainTest {
  private static final byte[] GREY = Scenes.png(Channels.RGB, (_, _, _) -> 110 / 255.0);

  private final Client client = RunningService.sharedClient();

  /** A flat wall with white noise, which is the same in all channels unless it is coloured. */
  private static byte[] noisy(double level, double deviation, boolean coloured) {
    return Scenes.png(
        Channels.RGB,
        (x, y, c) -> {
          var random = new SplittableRandom(4L * (y * Scenes.WIDTH + x) + (coloured ? c : 0));
          return random.nextGaussian(level, deviation) / 255;
        });
  }

  private static double[] all(Image image, int channel) {
    return Scenes.levels(image, channel, 0, 0, image.width(), image.height());
  }

  @ParameterizedTest
  @CsvSource({"40, 3", "110, 3", "200, 3", "128, 20"})
  void aNumberIsTheDeviationInLevelsAndLeavesTheMean(int level, double grain) {
    byte[] flat = Scenes.png(Channels.RGB, (_, _, _) -> level / 255.0);
    double[] result = all(client.blur("grain=" + grain, flat).image(), 1);
    assertThat(Scenes.deviation(result)).isCloseTo(grain, within(0.07 * grain));
    assertThat(Scenes.mean(result)).isCloseTo(level, within(0.1 + 0.02 * grain));
  }

  @ParameterizedTest
  @CsvSource({"1.5, false", "6, false", "4, true"})
  void autoMatchesTheStrengthAndColourOfThePhotosNoise(double deviation, boolean coloured) {
    Image result = client.blur("grain=auto", noisy(110, deviation, coloured)).image();
    double[] red = all(result, 0);
    double[] blue = all(result, 2);
    assertThat(Scenes.deviation(red) / deviation).isBetween(0.85, 1.15);
    double[] difference =
        IntStream.range(0, red.length).mapToDouble(i -> red[i] - blue[i]).toArray();
    assertThat(Scenes.deviation(difference) / deviation)
        .isCloseTo(coloured ? Math.sqrt(2) : 0, within(0.25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tilt=90&focusPoint=0,0.5&radius=4",
        "regions=250,0,70,240&feather=200",
        "regions=250,0,70,240&feather=200&falloff=radius&radius=5"
      })
  void thereIsNoStepWhereTheFocusEnds(String query) {
    Image result = client.blur("grain=auto&" + query, noisy(110, 5, false)).image();
    for (int x = 0; x < Scenes.WIDTH; x += 16) {
      assertThat(Scenes.deviation(Scenes.levels(result, 1, x, 0, 16, 240)))
          .as("from column %d", x)
          .isBetween(4.0, 6.0);
    }
  }

  @Test
  void whatIsSharpGetsNone() {
    byte[] mask = Scenes.map((x, _, _) -> x < 160 ? 1 : 0);
    Image result = client.blur("grain=8", Form.imageWith(GREY, "mask", mask)).image();
    assertThat(Scenes.levels(result, 0, 0, 0, 155, 240))
        .containsOnly(all(Pictures.read(GREY), 0)[0]);
    assertThat(Scenes.deviation(Scenes.levels(result, 0, 165, 0, 155, 240))).isBetween(7.5, 8.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"width=100", "width=100&precision=draft", "width=100&height=100&fit=cover"})
  void itIsAddedAtTheSizeOfTheResult(String size) {
    assertThat(Scenes.deviation(all(client.blur("grain=5&radius=30&" + size, GREY).image(), 0)))
        .isBetween(4.6, 5.4);
  }

  @Test
  void autoHidesTheBandsOfAPictureWithoutNoise() {
    byte[] slope = Scenes.map((x, _, _) -> (20 + x / 60.0) / 255);
    Image result = client.blur("grain=auto&bitDepth=8&radius=8", slope).image();
    for (int x = 20; x < 300; x += 5) {
      assertThat(Scenes.mean(Scenes.levels(result, 0, x, 0, 1, 240)))
          .isCloseTo(20 + x / 60.0, within(0.2));
    }
  }

  @Test
  void blackWhiteAndAlphaStayAsTheyAre() {
    byte[] file = Scenes.png(Channels.RGBA, (x, y, c) -> c == 3 ? y / 239.0 : x < 160 ? 0 : 1);
    Image plain = client.blur("radius=5", file).image();
    Image grainy = client.blur("radius=5&grain=10", file).image();
    assertThat(all(grainy, 3)).isEqualTo(all(plain, 3));
    assertThat(Scenes.worstIn(grainy, plain, 0, 20, 140, 220)).isLessThan(1.5);
    assertThat(Scenes.worstIn(grainy, plain, 180, 20, 140, 220)).isLessThan(1.5);
  }

  @Test
  void theSameRequestGivesTheSameGrain() {
    assertThat(client.blur("grain=6", GREY).ok()).isEqualTo(client.blur("grain=6", GREY).ok());
  }

  @ParameterizedTest
  @ValueSource(strings = {"grain=31", "grain=-1", "grain=fine", "grain=3&view=radius"})
  void whatCannotBeMeantIsRefused(String query) {
    assertThat(client.blur(query, GREY).problem(400)).contains("grain");
  }
}
