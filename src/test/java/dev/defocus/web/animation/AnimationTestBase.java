package dev.defocus.web.animation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Client;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.film.Film;
import java.util.List;
import java.util.stream.IntStream;

/** Scenes that move, and ways to compare what is shown of them. */
abstract class AnimationTestBase {
  static final List<String> FORMATS = List.of("gif", "webp", "png");

  final Client client = RunningService.sharedClient();

  /** The value, from 0 to 1, of a channel at a position in a frame. */
  @FunctionalInterface
  interface Scene {
    double at(int frame, int x, int y, int channel);
  }

  static List<Image> frames(int count, int width, int height, Channels channels, Scene scene) {
    return IntStream.range(0, count)
        .mapToObj(i -> Pictures.paint(width, height, channels, (x, y, c) -> scene.at(i, x, y, c)))
        .toList();
  }

  /** A yellow square that moves over blue stripes, or over nothing if there is alpha. */
  static List<Image> moving(int count, Channels channels) {
    return frames(
        count,
        96,
        64,
        channels,
        (i, x, y, c) -> {
          boolean square = x >= 6 + 17 * (i % 4) && x < 26 + 17 * (i % 4) && y >= 20 && y < 41;
          return c == 3 ? (square ? 1 : 0) : square ? 1 - 0.4 * c : 0.1 * c * (1 + x / 7 % 3);
        });
  }

  Film blurAll(String query, byte[] file) {
    return Film.read(client.blur("frames=all&" + query, file).ok());
  }

  /** What each frame becomes when it is sent alone, as a PNG. */
  List<Image> asStills(String query, List<Image> frames) {
    return frames.stream()
        .map(frame -> client.blur(query, Pictures.file(frame, "png")).image())
        .toList();
  }

  static void assertShownAlike(List<Image> actual, List<Image> expected, double levels) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < actual.size(); i++) {
      assertThat(Pictures.worstShown(actual.get(i), expected.get(i)))
          .as("frame %d", i)
          .isLessThanOrEqualTo(levels);
    }
  }

  /** The largest difference in levels between the means of two pictures' squares, laid on grey. */
  static double worstMean(Image a, Image b, int side) {
    double worst = 0;
    for (int top = 0; top + side <= a.height(); top += side) {
      for (int left = 0; left + side <= a.width(); left += side) {
        for (int c = 0; c < 3; c++) {
          double sum = 0;
          for (int i = 0; i < side * side; i++) {
            sum +=
                onGrey(a, left + i % side, top + i / side, c)
                    - onGrey(b, left + i % side, top + i / side, c);
          }
          worst = Math.max(worst, Math.abs(sum) / (side * side));
        }
      }
    }
    return worst;
  }

  private static double onGrey(Image image, int x, int y, int channel) {
    int[] levels = Pictures.levels(image, x, y);
    double alpha = image.channels().hasAlpha() ? levels[3] / 255.0 : 1;
    return alpha * levels[channel] + (1 - alpha) * 128;
  }
}
