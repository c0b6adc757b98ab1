package dev.defocus.web.estimate;

import static dev.defocus.testing.Onnx.FLOAT;
import static dev.defocus.testing.Onnx.FLOAT16;
import static dev.defocus.testing.Onnx.UINT8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.testing.Answer;
import dev.defocus.testing.Await;
import dev.defocus.testing.Onnx;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RawUpload;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.TinyModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models of other shapes, broken ones, and their replacement while the service runs. */
@Tag("slow")
class OtherModelsTest extends ModelsTestBase {
  /** Red at the top left, and blue at the bottom right. */
  private static final byte[] CORNERS =
      png(
          120,
          80,
          (x, y, c) -> (c == 0 && x < 60 && y < 40) || (c == 2 && x >= 60 && y >= 40) ? 1 : 0);

  private void assertMasksRed() {
    double[][] shares = shares("estimate=subject", CORNERS);
    assertThat(List.of(shares[20][30], shares[20][90], shares[60][30], shares[60][90]))
        .containsExactly(0.0, 1.0, 1.0, 1.0);
  }

  private static TinyModel channelsLast(
      int type, double gain, String preprocessing, Object... shape) {
    var model = new Onnx();
    String floats = model.node("Cast", Map.of("to", FLOAT), model.input("input_1:0", type, shape));
    String red = model.node("MatMul", floats, model.floats(List.of(3, 1), gain, 0, 0));
    int outputType = type == FLOAT16 ? FLOAT16 : FLOAT;
    return new TinyModel(
        model.output("mask", outputType, model.node("Cast", Map.of("to", outputType), red)).bytes(),
        preprocessing);
  }

  private static String scaled(Onnx model, String value, double gain, double offset) {
    return model.node(
        "Add",
        model.node("Mul", value, model.floats(List.of(), gain)),
        model.floats(List.of(), offset));
  }

  static Stream<Named<TinyModel>> subjectModels() {
    return Stream.of(
        Named.of("channels last, not square", channelsLast(FLOAT, 1, null, 1, 48, 64, 3)),
        Named.of("free sides, without settings", channelsLast(FLOAT, 1, null, "n", "h", "w", 3)),
        Named.of(
            "no batch, from 0 to 255",
            channelsLast(FLOAT, 1 / 255.0, "{\"do_rescale\": false, \"size\": 64}", "h", "w", 3)),
        Named.of("bytes", channelsLast(UINT8, 1 / 255.0, null, 1, 32, 32, 3)),
        Named.of("half floats", channelsLast(FLOAT16, 1, null, 1, 32, 32, 3)),
        Named.of("logits", TinyModel.ofRed(32, (model, red) -> scaled(model, red, 12, -6))),
        Named.of(
            "logits of two classes",
            TinyModel.ofRed(
                32,
                (model, red) ->
                    model.node(
                        "Concat",
                        Map.of("axis", 1),
                        scaled(model, red, 0, 20),
                        scaled(model, red, 12, 14)))),
        Named.of(
            "two classes last",
            TinyModel.ofRed(
                32,
                (model, red) ->
                    model.node(
                        "Transpose",
                        Map.of("perm", List.of(0, 2, 3, 1)),
                        model.node("Concat", Map.of("axis", 1), scaled(model, red, -1, 1), red)))));
  }

  @ParameterizedTest
  @MethodSource("subjectModels")
  void sizesAndLayoutAreReadFromTheModel(TinyModel model) {
    model.installIn(models, "subject");

    assertMasksRed();
    assertThat(client.metric("defocus_helpers_alive")).isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"onnx/model.onnx", "selfie.onnx", "onnx/selfie.onnx"})
  void aDownloadedRepositoryWorksAsItIs(String name) throws IOException {
    Path usual = TinyModel.modnet().installIn(models, "subject");
    Path moved = usual.resolveSibling(name);
    Files.createDirectories(moved.getParent());
    Files.move(usual, moved);
    Path other = moved.resolveSibling("model_fp16.onnx");
    try {
      assertMasksRed();

      Files.write(other, new byte[1]);
      if (name.endsWith("model.onnx")) {
        assertMasksRed();
      } else {
        assertThat(client.blur("estimate=subject", CORNERS).problem(503))
            .contains("several ONNX files");
      }
    } finally {
      Files.delete(moved);
      Files.deleteIfExists(other);
    }
  }

  @Test
  void aMetricModelGivesDistances() throws IOException {
    Path config =
        TinyModel.ofRed(32, (model, red) -> scaled(model, red, 6, 2))
            .installIn(models, "depth")
            .resolveSibling("config.json");
    Files.writeString(config, "{\"depth_estimation_type\": \"metric\"}");
    try {
      Answer answer =
          client.blur(
              "estimate=depth&fNumber=1&focalLength=100&focusDistance=8&view=radius", CORNERS);

      assertThat(answer.warningCodes()).isEmpty();
      assertThat(Pictures.plane(answer.image(), 0)[20][30]).isCloseTo(0, within(1e-3));
      assertThat(Pictures.plane(answer.image(), 0)[60][90]).isGreaterThan(0.01);
    } finally {
      Files.delete(config);
    }
  }

  static Stream<Arguments> brokenModels() {
    var two = new Onnx();
    two.output(
        "sum",
        FLOAT,
        two.node("Add", two.input("image", FLOAT, 1, 3, 8, 8), two.input("state", FLOAT, 1)));
    var grey = new Onnx();
    grey.output("out", FLOAT, grey.input("in", FLOAT, 1, 1, 8, 8));
    byte[] modnet = TinyModel.modnet().file();
    return Stream.of(
        Arguments.of(
            new TinyModel("version https://git-lfs".getBytes(UTF_8), null), "ONNX Runtime says"),
        Arguments.of(new TinyModel(new byte[0], null), "ONNX Runtime says"),
        Arguments.of(new TinyModel(two.bytes(), null), "the inputs [image, state]"),
        Arguments.of(new TinyModel(grey.bytes(), null), "the shape [1, 1, 8, 8]"),
        Arguments.of(
            TinyModel.ofRed(32, (model, red) -> model.node("Flatten", red)), "the shape [1, 1024]"),
        Arguments.of(TinyModel.ofRed(32, (model, red) -> model.node("Log", red)), "not numbers"),
        Arguments.of(
            TinyModel.ofRed(32, (model, red) -> model.node("Tile", red, model.longs(1, 150, 1, 1))),
            "far larger than its input"),
        Arguments.of(
            new TinyModel(modnet, "{\"size\": 100, \"size_divisor\": 1}"), "ONNX Runtime says"),
        Arguments.of(new TinyModel(modnet, "{\"size\": 1e9}"), "not from 1 to 4096"),
        Arguments.of(new TinyModel(modnet, "{\"image_std\": [1, 0, 1]}"), "no deviation may be 0"),
        Arguments.of(new TinyModel(modnet, "<html>"), "preprocessor_config.json cannot be read"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("brokenModels")
  void aBrokenModelIsNamedAndTakesNothingElseDown(TinyModel model, String cause) {
    model.installIn(models, "depth");

    Answer answer = client.blur("estimate=depth&focus=1", CORNERS);

    assertThat(answer.code(503)).isEqualTo("model-broken");
    assertThat(answer.header("Retry-After")).isNull();
    assertThat(answer.problem(503))
        .contains("depth/model.onnx", cause)
        .doesNotContain(models.toString());
    client.blur("radius=2", CORNERS).ok();
    assertThat(client.metric("defocus_memory_used_bytes")).isZero();
  }

  @Test
  void aBrokenFacesModelDoesNotStopAPortrait() throws IOException {
    TinyModel.depthAnything().installIn(models, "depth");
    Path wrong = TinyModel.modnet().installIn(models, "faces");
    try {
      assertThat(client.blur("estimate=faces", CORNERS).problem(503))
          .contains("faces/model.onnx", "not YuNet's");
      assertThat(client.blur("estimate=depth", CORNERS).warningCodes())
          .containsExactly("focus-without-faces");
    } finally {
      Files.delete(wrong);
    }
  }

  /** Multiplies matrices for minutes, if it is left to. */
  private static TinyModel endless() {
    return TinyModel.ofRed(
        512,
        (model, red) -> {
          String value = model.node("Tile", red, model.longs(1, 60, 1, 1));
          for (int i = 0; i < 1000; i++) {
            value = model.node("Sin", model.node("MatMul", value, red));
          }
          return value;
        });
  }

  @Test
  void aModelIsStoppedWhenItsClientLeaves() throws IOException {
    endless().installIn(models, "subject");
    double lost = client.metric("defocus_helpers_lost_total");

    try (var _ = RawUpload.start(client, "estimate=subject", CORNERS.length).send(CORNERS)) {
      Await.until(() -> client.metric("defocus_memory_used_bytes") > 300e6);
    }

    Await.until(() -> client.metric("defocus_helpers_lost_total") == lost + 1);
    Await.until(() -> client.metric("defocus_memory_used_bytes") == 0);
  }

  @Test
  void aModelKeepsToTheDeadlineAndTheMemoryBudget() {
    endless().installIn(models, "subject");

    try (var hasty = RunningService.start("defocus.models=" + models, "defocus.deadline=3s");
        var small =
            RunningService.start("defocus.models=" + models, "defocus.pixel-memory=250MB")) {
      assertThat(hasty.client().blur("estimate=subject", CORNERS).code(503))
          .isEqualTo("deadline-exceeded");
      assertThat(small.client().blur("estimate=subject", CORNERS).code(413))
          .isEqualTo("too-much-memory");
    }
  }
}
