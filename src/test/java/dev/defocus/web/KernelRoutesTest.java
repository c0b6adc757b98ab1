package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.image.Image;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class KernelRoutesTest {
  private final Client client = RunningService.sharedClient();

  @Test
  void tapsAndGainRebuildTheWeights() {
    JsonNode answer = client.get("/v1/kernel?kernel=niemitalo&radius=5.5&aspect=2").json();
    double[][] expected =
        Reference.weights(new Kernels().resolve(new KernelSpec.Published(5)), 5.5, 2);
    double[][] rebuilt =
        new double[answer.at("/taps/0/real").size()][answer.at("/horizontalTaps/0/real").size()];
    for (int k = 0; k < 5; k++) {
      JsonNode across = answer.get("horizontalTaps").get(k);
      JsonNode down = answer.get("taps").get(k);
      JsonNode component = answer.get("components").get(k);
      for (int j = 0; j < rebuilt.length; j++) {
        for (int i = 0; i < rebuilt[j].length; i++) {
          double a = across.get("real").get(i).asDouble();
          double b = across.get("imaginary").get(i).asDouble();
          double c = down.get("real").get(j).asDouble();
          double d = down.get("imaginary").get(j).asDouble();
          rebuilt[j][i] +=
              answer.get("gain").asDouble()
                  * (component.get("cosine").asDouble() * (a * c - b * d)
                      + component.get("sine").asDouble() * (a * d + b * c));
        }
      }
    }
    assertThat(Reference.worstLevels(rebuilt, expected)).isLessThan(1e-9);
  }

  @Test
  void componentsSentBackGiveTheSameImage() {
    JsonNode disc = client.get("/v1/kernel").json();
    byte[] png = Pictures.file(Pictures.night(60, 40), "png");
    String options =
        "{\"coefficients\": %s, \"scale\": %s, \"support\": %s}"
            .formatted(disc.get("components"), disc.get("scale"), disc.get("support"));
    assertThat(client.blur("", Form.image(png).field("options", options)).ok())
        .isEqualTo(client.blur("", png).ok());
  }

  @Test
  void ownKernelEndsWhereItFadesAndHasNoRipple() {
    JsonNode answer = client.get("/v1/kernel?coefficients=2,0,5,0").json();
    assertThat(answer.get("support").asDouble())
        .isCloseTo(Math.sqrt(Math.log(1e4) / 2), within(1e-6));
    assertThat(answer.has("ripple")).isFalse();
  }

  @Test
  void previewShowsTheDiscOutToOneAndAHalfRadii() {
    Image picture = client.get("/v1/kernel/preview?size=300").image();
    assertThat(Arrays.stream(Pictures.plane(picture, 0)[150]).filter(value -> value > 0.75).count())
        .isEqualTo(200);
    assertThat(Pictures.levels(picture, 0, 0)[0]).isBetween(127, 128);
  }

  @Test
  void aComponentMustExist() {
    assertThat(client.get("/v1/kernel/preview?view=real&component=6").problem(400))
        .contains("0 to 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/v1/kernel", "/v1/kernel/preview"})
  void answersCanBeCached(String route) {
    Answer first = client.get(route);
    assertThat(first.header("Cache-Control")).contains("max-age");
    assertThat(client.get(route, "If-None-Match", first.header("ETag")).status()).isEqualTo(304);
    assertThat(client.get(route + "?components=2", "If-None-Match", first.header("ETag")).status())
        .isEqualTo(200);
  }
}
