package dev.defocus.web.animation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.film.Film;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An animation keeps its delays and its number of plays. */
class TimingTest extends AnimationTestBase {
  private static List<Image> flashes(int count) {
    return frames(count, 8, 6, Channels.RGB, (i, _, _, _) -> i % 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 7, 65_535})
  void theNumberOfPlaysIsKeptInEveryDirection(int plays) {
    for (String from : FORMATS) {
      for (String to : FORMATS) {
        byte[] file = Film.of(flashes(2), plays, 50).file(from);
        assertThat(blurAll("format=" + to, file).plays()).as("%s to %s", from, to).isEqualTo(plays);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"gif, 65536", "webp, 65535", "png, 100000"})
  void morePlaysThanAFormatCountsNeverBecomeEndless(String format, int plays) {
    byte[] file = Film.of(flashes(2), 100_000, 50).file("png");
    assertThat(blurAll("format=" + format, file).plays()).isEqualTo(plays);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp", "png"})
  void equalFramesAndDelaysOfNothingAreKept(String format) {
    Film film =
        Film.of(frames(5, 8, 6, Channels.RGB, (_, _, _, _) -> 0.4), 1, 0, 10, 0, 20, 655_350);
    Answer answer = client.blur("frames=all&format=" + format, film.file("gif"));
    assertThat(Film.read(answer.ok()).millis()).isEqualTo(film.millis());
    assertThat(answer.warningCodes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"gif, 10", "webp, 1", "png, 0.001"})
  void thirtyFramesASecondDoNotDrift(String format, double tick) {
    Answer answer =
        client.blur("frames=all&format=" + format, Film.of(flashes(30), 0, 100 / 3.0).file("png"));
    double time = 0;
    int frame = 0;
    for (double millis : Film.read(answer.ok()).millis()) {
      time += millis;
      assertThat(time).isCloseTo(++frame * 100 / 3.0, within(tick / 2));
    }
    assertThat(answer.warningCodes()).isEmpty();
  }

  /** Browsers would show a frame of 10 ms for 100. */
  @Test
  void aFrameThatIsTooBriefForAGifGetsItsLeastDelay() {
    Answer answer =
        client.blur("frames=all&format=gif", Film.of(flashes(4), 0, 12, 16, 8, 500).file("webp"));
    assertThat(Film.read(answer.ok()).millis()).containsExactly(20.0, 20.0, 10.0, 500.0);
    assertThat(answer.warningCodes()).containsExactly("delays-changed");
  }

  @Test
  void aVeryLongFrameKeepsItsLengthInAPng() {
    byte[] file = Film.of(flashes(2), 0, 9_000_000, 70_010).file("webp");
    assertThat(blurAll("format=png", file).millis()).containsExactly(9_000_000.0, 70_010.0);
  }
}
