package dev.defocus.estimate;

import dev.defocus.estimate.model.ModelFile;
import dev.defocus.estimate.onnx.ModelShape;
import dev.defocus.estimate.onnx.Scaling;
import dev.defocus.image.Layout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a model's {@code preprocessor_config.json} and {@code config.json} say, where it has them.
 *
 * @param width the input's width in pixels if the model leaves that free, as for {@code height}
 * @param keepsProportions whether the shorter of those is meant for the picture's shorter side
 * @param multiple what the input's sides must be divisible by
 * @param distances whether a depth model gives metres, and not values that grow towards the camera
 */
record ModelSettings(
    Scaling scaling,
    int width,
    int height,
    boolean keepsProportions,
    int multiple,
    boolean distances) {
  private static final int USUAL_SIDE = 512;

  /** A model's time and memory grow faster than its input, so a panorama is shown smaller. */
  private static final double MOST_AREA_OVER_SQUARE = 1.5;

  /** The most that one side may exceed the other. A longer strip is squeezed. */
  private static final double MOST_ASPECT = 4;

  /** The values of {@code model_type} whose models always give distances. */
  private static final Set<String> METRIC_TYPES = Set.of("zoedepth", "glpn", "depth_pro");

  static ModelSettings of(ModelFile file) {
    JsonNode json = read(file, ModelFile.PREPROCESSING);
    JsonNode config = read(file, ModelFile.CONFIG);
    JsonNode size = json.path("size");
    int side = first(USUAL_SIDE, size, size.path("shortest_edge"), size.path("longest_edge"));
    boolean bothSides = size.has("width") || size.has(1);
    var settings =
        new ModelSettings(
            scaling(file, json),
            first(side, size.path("width"), size.path(1)),
            first(side, size.path("height"), size.path(0)),
            json.path("keep_aspect_ratio").asBoolean(!bothSides && !size.isNumber()),
            first(
                32,
                json.path("ensure_multiple_of"),
                json.path("size_divisibility"),
                json.path("size_divisor")),
            config.path("depth_estimation_type").asString("").equals("metric")
                || METRIC_TYPES.contains(config.path("model_type").asString("")));
    if (IntStream.of(settings.width, settings.height, settings.multiple)
        .anyMatch(pixels -> pixels < 1 || pixels > ModelShape.LONGEST_SIDE)) {
      throw file.broken(
          "a size in its "
              + ModelFile.PREPROCESSING
              + " is not from 1 to "
              + ModelShape.LONGEST_SIDE);
    }
    return settings;
  }

  private static JsonNode read(ModelFile file, String name) {
    Path path = file.folder().resolve(name);
    try {
      JsonNode json =
          Files.exists(path)
              ? JsonMapper.shared().readTree(path)
              : JsonMapper.shared().createObjectNode();
      if (json.isObject()) {
        return json;
      }
    } catch (JacksonException e) {
      // The message below serves this case too.
    }
    throw file.broken("its " + name + " cannot be read as a JSON object");
  }

  /** The first of the nodes that is a number, or else the usual one. */
  private static int first(int usual, JsonNode... nodes) {
    return Stream.of(nodes)
        .filter(JsonNode::isNumber)
        .map(node -> node.asInt(0))
        .findFirst()
        .orElse(usual);
  }

  /** Without settings, the input runs from 0 to 1. */
  private static Scaling scaling(ModelFile file, JsonNode json) {
    double factor =
        json.path("do_rescale").asBoolean(true)
            ? json.path("rescale_factor").asDouble(1 / 255.0)
            : 1;
    boolean normalised = json.path("do_normalize").asBoolean(true);
    List<Double> gains = new ArrayList<>();
    List<Double> offsets = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      double deviation = normalised ? ofChannel(json.path("image_std"), c, 1) : 1;
      gains.add(factor / deviation);
      offsets.add(normalised ? -ofChannel(json.path("image_mean"), c, 0) / deviation : 0);
    }
    if (!Stream.concat(gains.stream(), offsets.stream()).allMatch(Double::isFinite)) {
      throw file.broken(
          "image_mean and image_std in its "
              + ModelFile.PREPROCESSING
              + " must each be one or three numbers, and no deviation may be 0");
    }
    return new Scaling(gains, offsets, json.path("do_flip_channel_order").asBoolean(false));
  }

  private static double ofChannel(JsonNode numbers, int channel, double usual) {
    if (numbers.isMissingNode() || numbers.isNull()) {
      return usual;
    }
    JsonNode number = numbers.isArray() ? numbers.path(numbers.size() == 1 ? 0 : channel) : numbers;
    return number.isNumber() ? number.asDouble(Double.NaN) : Double.NaN;
  }

  /** The size at which a model of this shape takes a picture. */
  Layout inputFor(Layout picture, ModelShape shape) {
    double across = width;
    double down = height;
    if (keepsProportions) {
      double aspect =
          Math.clamp((double) picture.width() / picture.height(), 1 / MOST_ASPECT, MOST_ASPECT);
      double side = Math.min(width, height);
      double area = side * side * Math.min(MOST_AREA_OVER_SQUARE, Math.max(aspect, 1 / aspect));
      across = Math.sqrt(area * aspect);
      down = Math.sqrt(area / aspect);
    }
    return picture.sized(
        shape.width() > 0 ? shape.width() : rounded(across),
        shape.height() > 0 ? shape.height() : rounded(down));
  }

  private int rounded(double pixels) {
    return multiple * Math.max(1, (int) Math.round(pixels / multiple));
  }
}
