package dev.defocus.web.animation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.film.Film;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which format an animation comes back in, and which requests are refused. */
class AnimationRequestsTest extends AnimationTestBase {
  private static final Film FILM = Film.of(moving(4, Channels.RGB));
  private static final byte[] GIF = FILM.file("gif");

  private int countedFrames(byte[] file) {
    return client.inspect("", file).json().get("frames").asInt();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frames=all               | */*                     | gif
          frames=all               | image/jpeg              | gif
          frames=all               | image/png, image/jpeg   | png
          frames=all&format=auto   | image/avif, image/webp  | webp
          frames=all&format=auto   | image/avif, */*         | gif
          frames=all&format=same   | */*                     | gif
          frames=all&lossless=true | */*                     | webp
          frames=all&bitDepth=16   | */*                     | png
          """)
  void theFormatAlwaysHoldsAnAnimation(String query, String accept, String format) {
    Answer answer = client.blurAccepting(accept, query, GIF);
    assertThat(answer.header("Content-Type")).isEqualTo("image/" + format);
    assertThat(Film.read(answer.ok()).parts()).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gif  |             | */*                   | png
          gif  | frames=all  | */*                   | gif
          jpeg | frames=all  | */*                   | jpeg
          png  |             | image/gif, image/jpeg | jpeg
          png  |             | image/gif             | gif
          """)
  void aStillBecomesAGifOnlyIfThatIsAskedFor(String from, String query, String accept, String to) {
    Answer answer =
        client.blurAccepting(
            accept, query == null ? "" : query, Pictures.file(Pictures.night(9, 7), from));
    assertThat(answer.warningCodes()).isEmpty();
    assertThat(answer.header("Content-Type")).isEqualTo("image/" + to);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "tiff", "avif", "exr"})
  void otherFormatsAreRefused(String format) {
    assertThat(client.blur("frames=all&format=" + format, GIF).problem(400))
        .contains("Make it GIF, WebP or PNG");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp", "png"})
  void framesAreCountedAndTheWarningSaysHowToKeepThem(String format) {
    assertThat(countedFrames(FILM.file(format))).isEqualTo(4);
    assertThat(countedFrames(client.blur("format=" + format, GIF).ok())).isEqualTo(1);
    assertThat(client.blur("", FILM.file(format)).header("Defocus-Warning")).contains("frames=all");
  }

  /** A GIF that is cut between two frames cannot be told from one that lacks only its last byte. */
  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp", "png"})
  void aCutFileIsNeverSilentlyShorter(String format) {
    byte[] whole =
        Film.of(frames(3, 3, 2, Channels.RGB, (i, x, y, _) -> (i + x + y) / 6.0)).file(format);
    int refused = 0;
    for (int length = whole.length / 2;
        length < whole.length;
        length += whole.length - length > 900 ? 29 : 1) {
      Answer answer = client.blur("frames=all&radius=0", Arrays.copyOf(whole, length));
      if (answer.status() != 200) {
        assertThat(answer.code(422)).isEqualTo("damaged-image");
        refused++;
      } else if (Film.read(answer.ok()).parts().size() < 3) {
        assertThat(answer.warningCodes())
            .as("%d bytes", length)
            .containsExactly("end-marker-missing");
      }
    }
    assertThat(refused).isGreaterThan(50);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp", "png"})
  void theFirstFrameOfACutFileCanStillBeUsed(String format) {
    byte[] whole = FILM.file(format);
    byte[] cut = Arrays.copyOf(whole, whole.length * 7 / 8);
    assertThat(client.blur("frames=all", cut).code(422)).isEqualTo("damaged-image");
    assertThat(client.blur("format=png", cut).ok())
        .isEqualTo(client.blur("format=png", whole).ok());
    assertThat(countedFrames(cut)).isBetween(3, 4);
  }

  @Test
  void aDamagedFrameIsNamed() {
    byte[] file = FILM.file("png");
    file[file.length - 30] ^= 1;
    assertThat(client.blur("frames=all", file).problem(422))
        .startsWith("Frame 4: The PNG file is damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp", "png"})
  void damageGivesAnAnimationOrAClientError(String format) {
    var random = new SplittableRandom(3);
    Set<Integer> statuses = new HashSet<>();
    try (var service = RunningService.start("defocus.max-pixels=100000")) {
      for (int trial = 0; trial < Integer.getInteger("defocus.damage.trials", 120); trial++) {
        byte[] file =
            client
                .blur("frames=all&radius=0&width=6", Film.random(format, trial % 10).file(format))
                .ok();
        for (int change = 0; change <= trial % 3; change++) {
          file[random.nextInt(file.length)] =
              (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(-1, 4));
        }
        Answer answer =
            service.client().blur("frames=all&radius=1&format=" + FORMATS.get(trial % 3), file);
        assertThat(answer.status())
            .as(() -> HexFormat.of().formatHex(file))
            .isIn(200, 400, 413, 415, 422);
        statuses.add(answer.status());
      }
    }
    assertThat(statuses).contains(200, 422);
  }

  @Test
  void twoThousandFramesAreTaken() {
    Film film = Film.of(frames(2000, 4, 3, Channels.RGB, (i, _, _, _) -> i % 251 / 255.0));
    assertShownAlike(blurAll("format=png", film.file("gif")).shown(), film.shown(), 0);
  }

  /** The frames' pixels are damaged, which shows that none is decoded. */
  @Test
  void theLimitsOnFramesAndWorkAreCheckedFromTheHeaders() {
    IntFunction<byte[]> gif =
        count ->
            HexFormat.of()
                .parseHex(
                    "474946383961e803e803800000000000ffffff"
                        + "2c0000000001000100000201ff00".repeat(count)
                        + "3b");
    try (var service = RunningService.start("defocus.max-frames=300", "defocus.max-work=100")) {
      Client limited = service.client();
      assertThat(limited.blur("frames=all", gif.apply(2)).code(422)).isEqualTo("damaged-image");
      assertThat(limited.blur("frames=all", gif.apply(300)).code(400)).isEqualTo("too-much-work");
      assertThat(limited.blur("frames=all", gif.apply(300)).problem(400)).contains("300 frames");
      byte[] hugeSecond =
          Coding.insert(
              gif.apply(1),
              gif.apply(1).length - 1,
              HexFormat.of().parseHex("2c00000000ffffffff000201ff00"));
      assertThat(limited.blur("frames=all", hugeSecond).code(400)).isEqualTo("too-much-work");
      assertThat(limited.blur("frames=all", gif.apply(301)).code(413)).isEqualTo("too-many-frames");
      assertThat(limited.get("/v1/capabilities").json().at("/limits/maxFrames").asInt())
          .isEqualTo(300);
    }
  }

  @Test
  void aResultOverItsLimitIsRefused() {
    try (var service = RunningService.start("defocus.max-animation-size=30KB")) {
      assertThat(service.client().blur("frames=all&format=png&grain=20", GIF).code(413))
          .isEqualTo("animation-too-large");
      assertThat(service.client().blur("frames=all&format=webp", GIF).status()).isEqualTo(200);
    }
  }

  @Test
  void theDeadlineEndsAnAnimation() {
    byte[] file =
        Film.of(frames(400, 2, 2, Channels.RGB, (i, x, _, _) -> (i + x) % 3 / 2.0)).file("gif");
    try (var service = RunningService.start("defocus.deadline=300ms", "defocus.max-work=1e9")) {
      assertThat(
              service.client().blur("frames=all&fit=cover&width=1500&height=1500", file).code(503))
          .isEqualTo("deadline-exceeded");
    }
  }
}
