package dev.defocus.web.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.testing.Answer;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemsTest {
  private static final byte[] PNG = Pictures.file(Pictures.night(50, 40), "png");

  private final Client client = RunningService.sharedClient();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              radius=-1 | radius | from 0 to 1000
              radius=NaN | radius | not 'NaN'
              radius=3f | radius | not '3f'
              radius=2,5 | radius | write 2.5
              radius=3&radius=4 | radius | different values
              raduis=3 | raduis | Did you mean radius?
              size=64 | size | /v1/kernel/preview
              radius=1&relativeRadius=0.1 | relativeRadius | exclude
              kernel=square | kernel | niemitalo
              kernel=niemitalo&components=7 | components | 1 to 6
              components=2.5 | components | whole number
              scale=2 | scale | no effect
          kernel=niemitalo&ringWeight=2 | ringWeight | no effect
          kernel=gaussian&components=2 | components | no effect
          profile=1,0&transition=0.5 | transition | no effect
          profile=1 | profile | 2 to 256
          profile=0,0 | profile | about zero
          profile=6,-1,0 | profile | about zero
          profile=1,0&kernel=ring | profile | exclude
              coefficients=1,2,3,4,5 | coefficients | 4 numbers
              coefficients=1,0,0,0 | coefficients | zero
              coefficients=1,0,1,0,2,0,-2,0 | coefficients | about zero
              coefficients=-1,0,1,0 | coefficients | envelope
              coefficients=0,0,1,0 | support | never fades
              coefficients=1e-12,0,1,0 | support | limit
              coefficients=1,0,1,0&kernel=disc | coefficients | exclude
              gamma=linear | gamma | auto
              bitDepth=12 | bitDepth | 8 or 16
              background=red | background | hex colour
              options=%7Bradius | options | not valid JSON
              options=%5B1%5D | options | JSON object
          """)
  void badParameterIsNamedWithItsRemedy(String query, String parameter, String words) {
    Answer answer = client.blur(query, PNG);
    assertThat(answer.problem(400)).contains(words);
    assertThat(answer.json().findValuesAsString("parameter")).containsExactly(parameter);
  }

  @Test
  void allFaultsAreListedAtOnce() {
    Answer answer = client.blur("radius=x&edge=y&quality=0", new byte[0]);
    assertThat(answer.json().findValuesAsString("parameter"))
        .containsExactlyInAnyOrder("radius", "edge", "quality", "image");
  }

  @Test
  void eachCauseHasItsCode() {
    byte[] black = Pictures.file(Pictures.paint(9, 5, Channels.GREY, (_, _, _) -> 0), "png");
    byte[] unknown = ArrayFiles.npy("<f4", 5, 4, (_, _, _) -> Double.NaN);
    BiFunction<String, byte[], Answer> with =
        (part, file) -> client.blur("", Form.imageWith(PNG, part, file));
    assertThat(client.blur("", new byte[0]).code(400)).isEqualTo("missing-image");
    assertThat(client.blur("radius=-1", new byte[0]).code(400)).isEqualTo("invalid-parameter");
    assertThat(client.blur("profile=0,0", PNG).code(400)).isEqualTo("invalid-parameter");
    assertThat(
            client.blur("format=webp", Pictures.file(Pictures.night(17_000, 1), "png")).code(400))
        .isEqualTo("too-large-for-format");
    assertThat(client.get("/?" + "1,".repeat(20_000)).code(400)).isEqualTo("malformed-request");
    assertThat(client.get("/v1/nothing").code(404)).isEqualTo("not-found");
    assertThat(client.get("/v1/blur").code(405)).isEqualTo("method-not-allowed");
    assertThat(client.blur("", "%PDF".getBytes(UTF_8)).code(415)).isEqualTo("unsupported-input");
    assertThat(client.get("/sample/night.jpg", "Range", "bytes=99999999-").code(416))
        .isEqualTo("http-error");
    assertThat(client.blur("", Arrays.copyOf(PNG, 99)).code(422)).isEqualTo("damaged-image");
    assertThat(client.blur("embedded=depth", PNG).code(422)).isEqualTo("not-embedded");
    assertThat(with.apply("depth", black).code(422)).isEqualTo("map-wrong-proportions");
    assertThat(with.apply("depth", unknown).code(422)).isEqualTo("map-without-values");
    assertThat(with.apply("aperture", black).code(422)).isEqualTo("dark-aperture");
  }

  @Test
  void badForms() {
    assertThat(client.blur("", new Form()).problem(400)).contains("No image");
    assertThat(client.blur("", new Form().file("photo", "a.png", PNG)).problem(400))
        .contains("'photo'", "image");
    assertThat(client.blur("", Form.imageWith(PNG, "file", PNG)).problem(400))
        .contains("More than one");
    byte[] cut = Arrays.copyOf(Form.image(PNG).bytes(), 500);
    assertThat(client.send("POST", "/v1/blur", cut, "Content-Type", Form.TYPE).problem(400))
        .contains("ended early");
  }

  @Test
  void badImages() {
    assertThat(client.blur("", "just words".getBytes(UTF_8)).problem(415)).contains("JPEG", "PNG");
    assertThat(client.blur("", Arrays.copyOf(PNG, PNG.length / 2)).problem(422))
        .contains("cut off");
    byte[] wide = Pictures.file(Pictures.night(65_501, 1), "png");
    assertThat(client.blur("format=jpeg", wide).problem(400)).contains("65500");
  }

  @Test
  void wrongRoutes() {
    assertThat(client.get("/v1/nothing", "Accept", "text/html").problem(404))
        .contains("/openapi.yaml");
    assertThat(client.get("/v1/blur").problem(405)).contains("POST");
  }

  @Test
  void whatTheWebServerRefusesIsAProblemToo() {
    assertThat(RunningService.sharedClient().get("/?" + "1,".repeat(20_000)).problem(400))
        .contains("32 KiB");
  }

  @Test
  void limitsAreSettings() {
    try (var service =
        RunningService.start("defocus.max-upload-size=20KB", "defocus.max-pixels=1999")) {
      assertThat(service.client().blur("", PNG).problem(413)).contains("50 x 40");
      assertThat(service.client().blur("", new byte[20 * 1024 + 1]).problem(413))
          .contains("20480 bytes");
      assertThat(service.client().blur("", PNG).code(413)).isEqualTo("too-many-pixels");
      assertThat(service.client().blur("", new byte[20 * 1024 + 1]).code(413))
          .isEqualTo("upload-too-large");
    }
  }
}
