package dev.defocus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.cli.hub.StandInHub;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.image.Channels;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.TinyModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Estimates from the command line, and the command that gets their models. */
class ModelsTest {
  private static final byte[] PHOTO =
      Pictures.file(
          Pictures.paint(
              200,
              120,
              Channels.RGB,
              (x, y, c) -> x / 30 == 3 && y / 30 == 1 ? (c == 0 ? 1 : 0) : x / 2 % 2 * 0.4),
          "png");

  @TempDir Path folder;

  private static Call call(Map<String, String> environment, Object... words) {
    return Call.of(environment, PHOTO, false, words);
  }

  @Test
  @Tag("slow")
  void givesTheBytesOfTheService() {
    TinyModel.needsRuntime();
    Map<String, String> environment =
        Map.of("DEFOCUS_MODELS", TinyModel.installAll(folder.resolve("My Models")).toString());

    try (var service = RunningService.start("defocus.models=" + folder.resolve("My Models"))) {
      for (String estimate : List.of("depth,subject", "faces")) {
        assertThat(call(environment, "blur", "-", "-o", "-", "--estimate", estimate).quietly())
            .isEqualTo(service.client().blur("estimate=" + estimate, PHOTO).ok());
      }
      assertThat(call(environment, "inspect", "-", "--estimate=faces").text().strip())
          .contains("\"faces\":[{\"x\":")
          .isEqualTo(
              service.client().lenient().send("POST", "/v1/inspect?estimate=faces", PHOTO).text());
    }
  }

  @Test
  void aMissingModelIsAWrongCall() {
    assertThat(call(Map.of(), "blur", "-", "-o", "-", "--estimate", "subject").said(2))
        .contains("java -jar defocus.jar models pull subject");
  }

  @Test
  void pullAsksForTheRecommendedModelsAndKeepsNoOthers() throws IOException {
    try (var hub = new StandInHub()) {
      hub.files.put(
          "/opencv/face_detection_yunet/resolve/main/face_detection_yunet_2023mar.onnx",
          new byte[232_589]);
      Map<String, String> environment =
          Map.of("HF_ENDPOINT", hub.address(), "DEFOCUS_MODELS", folder.toString());

      assertThat(call(environment, "models", "pull").said(1))
          .contains(
              "Depth Anything V2 Small, 99 MB, under the Apache-2.0",
              "MODNet, 26 MB",
              "YuNet, 233 kB, under the MIT",
              "and not 8f2383e4");
      assertThat(hub.asked)
          .contains(
              "/onnx-community/depth-anything-v2-small/resolve/main/onnx/model.onnx",
              "/Xenova/modnet/resolve/main/onnx/model.onnx");
      assertThat(Call.files(folder)).isEmpty();

      assertThat(call(environment, "models", "pull", "subject,faces").said(1))
          .contains("MODNet", "YuNet")
          .doesNotContain("Depth");
      assertThat(call(environment, "models", "pull", "face").said(2))
          .contains("'face' is no model");
      assertThat(call(environment, "models").said(2)).contains("models pull");
    }
  }

  @Test
  void theUsualFolderIsInTheUsersCache() {
    assertThat(ModelFolder.of("", Map.of("HOME", "/home/me")).path())
        .endsWithRaw(Path.of("me/.cache/defocus/models"));
    assertThat(ModelFolder.of(" ", Map.of("HOME", "/home/me", "XDG_CACHE_HOME", "/cache")).path())
        .endsWithRaw(Path.of("cache/defocus/models"));
  }
}
