package dev.defocus.testing;

import static dev.defocus.testing.Onnx.FLOAT;

import dev.defocus.estimate.model.ModelFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * A model whose answer can be worked out by hand. For those of this class, red is near, the subject
 * or a face.
 *
 * @param preprocessing its {@code preprocessor_config.json}, or null if it has none
 */
@SuppressWarnings("ArrayRecordComponent") // Opaque bytes, never compared.
public record TinyModel(byte[] file, String preprocessing) {
  /** A folder without models. */
  public static final ModelFolder NONE =
      new ModelFolder(Path.of("target/no-models").toAbsolutePath());

  /** Whether ONNX Runtime's jar has its library for this system, as it has not for an Intel Mac. */
  public static boolean canRun() {
    String name = System.getProperty("os.name");
    String system =
        name.startsWith("Mac")
            ? "osx"
            : name.startsWith("Windows") ? "win" : name.toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch").replaceAll("amd64|x86_64", "x64");
    return TinyModel.class.getResource(
            "/ai/onnxruntime/native/%s-%s/%s"
                .formatted(system, processor, System.mapLibraryName("onnxruntime")))
        != null;
  }

  public static void needsRuntime() {
    Needs.that(canRun(), "ONNX Runtime for this system");
  }

  /** Writes the model into a kind's subfolder, in place of any other. */
  public Path installIn(Path models, String kind) {
    try {
      Path folder = Files.createDirectories(models.resolve(kind));
      Files.deleteIfExists(folder.resolve("preprocessor_config.json"));
      if (preprocessing != null) {
        Files.writeString(folder.resolve("preprocessor_config.json"), preprocessing);
      }
      return Files.write(folder.resolve("model.onnx"), file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Installs the stand-ins for the three recommended models. */
  public static Path installAll(Path models) {
    depthAnything().installIn(models, "depth");
    modnet().installIn(models, "subject");
    yunet(640).installIn(models, "faces");
    return models;
  }

  /**
   * Has the input, output and settings of Depth Anything V2 Small, and fails unless both sides are
   * multiples of 14.
   */
  public static TinyModel depthAnything() {
    var model = new Onnx();
    String input = model.input("pixel_values", FLOAT, "batch_size", 3, "height", "width");
    // Anything that was not normalised with ImageNet's mean and deviation is cut off.
    String red =
        model.node(
            "Clip",
            channel(model, inBlocks(model, input, 14), 0, 0.229, 0.485),
            model.floats(List.of(), 0),
            model.floats(List.of(), 1));
    String disparity = model.node("Mul", red, model.floats(List.of(), 7));
    return new TinyModel(
        model
            .output("predicted_depth", FLOAT, model.node("Squeeze", disparity, model.longs(1)))
            .bytes(),
        """
        {"do_normalize": true, "do_rescale": true, "rescale_factor": 0.00392156862745098,
         "image_mean": [0.485, 0.456, 0.406], "image_std": [0.229, 0.224, 0.225], "size_divisor": null,
         "ensure_multiple_of": 14, "keep_aspect_ratio": true, "size": {"height": 518, "width": 518}}
        """);
  }

  /**
   * Has the input, output and settings of MODNet, and fails unless both sides are multiples of 32.
   */
  public static TinyModel modnet() {
    var model = new Onnx();
    String input = model.input("input", FLOAT, "batch_size", 3, "height", "width");
    return new TinyModel(
        model
            .output("output", FLOAT, channel(model, inBlocks(model, input, 32), 0, 0.5, 0.5))
            .bytes(),
        """
        {"do_normalize": true, "do_rescale": true, "rescale_factor": 0.00392156862745098,
         "image_mean": [0.5, 0.5, 0.5], "image_std": [0.5, 0.5, 0.5],
         "size": {"shortest_edge": 512}, "size_divisibility": 32}
        """);
  }

  /**
   * A model of a fixed square size and without settings, whose output is a function of its red
   * plane.
   */
  public static TinyModel ofRed(int side, BiFunction<Onnx, String, String> function) {
    var model = new Onnx();
    String red = channel(model, model.input("in", FLOAT, 1, 3, side, side), 0, 1, 0);
    return new TinyModel(model.output("out", FLOAT, function.apply(model, red)).bytes(), null);
  }

  private static String inBlocks(Onnx model, String picture, int side) {
    Map<String, Object> blocks = Map.of("blocksize", side);
    return model.node("DepthToSpace", blocks, model.node("SpaceToDepth", blocks, picture));
  }

  /** One of three planes, times a gain and plus an offset. */
  public static String channel(Onnx model, String picture, int index, double gain, double offset) {
    double[] weights = new double[3];
    weights[index] = gain;
    return model.node(
        "Conv",
        picture,
        model.floats(List.of(1, 3, 1, 1), weights),
        model.floats(List.of(1), offset));
  }

  /**
   * Has the input and outputs of YuNet. It finds red squares of 16 to about 40 pixels that have
   * nothing red near them.
   *
   * @param side a number, or a name if the size is free
   */
  public static TinyModel yunet(Object side) {
    return yunet(side, false);
  }

  /** With {@code uprightOnly}, a square counts only if it has a green bar just above it. */
  public static TinyModel yunet(Object side, boolean uprightOnly) {
    var model = new Onnx();
    String input =
        model.input("input", FLOAT, 1, 3, side, side instanceof Integer ? side : "width");
    // Red is the last plane, from 0 to 255.
    String red =
        model.node("Conv", input, model.floats(List.of(1, 3, 1, 1), 0, -1 / 255.0, 1 / 255.0));
    String cells = pooled(model, model.node("Relu", red), 8);
    String area =
        model.node("Add", around(model, cells, (_, _) -> 1), model.floats(List.of(), 1e-6));
    String size = model.node("Log", model.node("Sqrt", area));
    String x = model.node("Div", around(model, cells, (u, _) -> u + 0.5), area);
    String y = model.node("Div", around(model, cells, (_, v) -> v + 0.5), area);
    String alone =
        around(
            model,
            cells,
            (u, v) -> u == 0 && v == 0 ? 1 : Math.max(Math.abs(u), Math.abs(v)) == 4 ? -3 : 0);
    if (uprightOnly) {
      String green =
          model.node("Conv", input, model.floats(List.of(1, 3, 1, 1), 0, 1 / 255.0, -1 / 255.0));
      String above =
          around(
              model,
              pooled(model, model.node("Relu", green), 8),
              (u, v) -> u == 0 && v < 0 ? 2 : 0);
      alone = model.node("Min", alone, above);
    }
    addGrid(model, 8, alone, model.node("Concat", Map.of("axis", 1), x, y, size, size));
    for (int stride : List.of(16, 32)) {
      String none = model.node("Mul", pooled(model, red, stride), model.floats(List.of(), 0));
      addGrid(model, stride, none, model.node("Concat", Map.of("axis", 1), none, none, none, none));
    }
    return new TinyModel(model.bytes(), null);
  }

  private static String pooled(Onnx model, String plane, int side) {
    return model.node(
        "AveragePool",
        Map.of("kernel_shape", List.of(side, side), "strides", List.of(side, side)),
        plane);
  }

  /** The sum over nine by nine cells, with a weight for each offset. */
  private static String around(
      Onnx model, String cells, ToDoubleBiFunction<Integer, Integer> weight) {
    double[] weights =
        IntStream.range(0, 81)
            .mapToDouble(i -> weight.applyAsDouble(i % 9 - 4, i / 9 - 4))
            .toArray();
    return model.node(
        "Conv",
        Map.of("pads", List.of(4, 4, 4, 4)),
        cells,
        model.floats(List.of(1, 1, 9, 9), weights));
  }

  private static void addGrid(Onnx model, int stride, String scores, String boxes) {
    String listed = model.node("Reshape", scores, model.longs(1, -1, 1));
    String byCell = model.node("Transpose", Map.of("perm", List.of(0, 2, 3, 1)), boxes);
    model
        .output("cls_" + stride, FLOAT, listed)
        .output("obj_" + stride, FLOAT, listed)
        .output("bbox_" + stride, FLOAT, model.node("Reshape", byCell, model.longs(1, -1, 4)))
        .output("kps_" + stride, FLOAT, model.node("Tile", listed, model.longs(1, 1, 10)));
  }
}
