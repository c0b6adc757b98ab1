package dev.defocus.web.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.testing.Client;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * Trained models from the folder in the variable DEFOCUS_TEST_MODELS, on the photo of one person in
 * DEFOCUS_TEST_PORTRAIT, if there are such.
 */
@Tag("slow")
class RealModelsTest {

  @Test
  void theFaceIsFoundAndStaysSharpWhileTheBackgroundDoesNot() throws IOException {
    String models = System.getenv("DEFOCUS_TEST_MODELS");
    String portrait = System.getenv("DEFOCUS_TEST_PORTRAIT");
    Assumptions.assumeTrue(
        models != null && portrait != null, "Set DEFOCUS_TEST_MODELS and DEFOCUS_TEST_PORTRAIT");
    byte[] photo = Files.readAllBytes(Path.of(portrait));

    try (var service = RunningService.start("defocus.models=" + models)) {
      Client client = service.client();
      JsonNode face =
          client
              .send(
                  "POST",
                  "/v1/inspect?estimate=faces",
                  photo,
                  "Content-Type",
                  "application/octet-stream")
              .json()
              .at("/faces/0");
      int x = face.get("x").asInt() + face.get("width").asInt() / 2;
      int y = face.get("y").asInt() + face.get("height").asInt() / 2;
      for (String estimate : List.of("depth", "subject", "depth,subject", "faces&invert=true")) {
        double[][] shares =
            Pictures.plane(client.blur("view=radius&estimate=" + estimate, photo).image(), 0);

        assertThat(shares[y][x]).as(estimate).isLessThan(0.02);
        assertThat(Math.max(shares[0][0], shares[0][shares[0].length - 1]))
            .as(estimate)
            .isGreaterThan(0.5);
      }
    }
  }
}
