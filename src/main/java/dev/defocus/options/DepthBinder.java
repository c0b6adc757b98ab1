package dev.defocus.options;

import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Camera;
import dev.defocus.lens.optics.DepthRange;
import dev.defocus.lens.optics.DepthType;
import dev.defocus.lens.optics.Focus;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the options of a depth of field, whose depths come from a map or from a tilted plane. */
final class DepthBinder {
  static final String[] CAMERA = {"focalLength", "sensorWidth", "focusDistance", "depthUnit"};
  static final String[] MAP = {"focus", "depthType", "depthRange", "fNumber"};
  static final String[] FOCUSING = {"focusPoint", "focusRange", "foreground"};

  private DepthBinder() {}

  static BlurMode depthMap(Parameters given, boolean invert, boolean masked, boolean estimated) {
    given.allowOneOf("focus", "focusPoint", "focusDistance");
    DepthType type = given.get("depthType", Values.word(DepthType.class)).orElse(DepthType.AUTO);
    if (estimated && type != DepthType.AUTO) {
      given.rejectUnused("with estimate=depth, whose model says what its map holds", "depthType");
    }
    Focus.Point point = point(given, estimated ? new Focus.Auto() : Focus.AtPoint.CENTRE);
    Focus focus =
        given.get("focus", Values.number(0, 1)).<Focus>map(Focus.AtDepth::new).orElse(point);
    if (!given.has("fNumber")) {
      given.rejectUnused("without fNumber", CAMERA);
      return new BlurMode.DepthMap(
          focus,
          range(given),
          invert,
          type,
          null,
          ends(given, type, invert),
          foreground(given),
          masked);
    }
    given.rejectUnused("with fNumber, which decides what is sharp", "focusRange");
    if (type == DepthType.DISPARITY) {
      given.reject(
          "depthType", "fNumber needs distances, so depthType cannot be disparity. Leave one out.");
    }
    var camera =
        new Camera(
            given.get("fNumber", Values.number(0.5, 64)).orElse(1.0),
            given.get("focalLength", Values.number(1, 5000)).orElse(50.0),
            given.get("sensorWidth", Values.number(1, 1000)).orElse(36.0),
            given.get("depthUnit", Values.number(1e-9, 1e6)).orElse(null));
    return new BlurMode.DepthMap(
        given
            .get("focusDistance", Values.number(1e-3, 1e12))
            .<Focus>map(Focus.AtDistance::new)
            .orElse(focus),
        0,
        false,
        DepthType.DISTANCE,
        camera,
        ends(given, DepthType.DISTANCE, invert),
        foreground(given),
        masked);
  }

  static Optional<BlurMode> tilt(Parameters given) {
    Focus.Point point = point(given, Focus.AtPoint.CENTRE);
    double range = range(given);
    double foreground = foreground(given);
    return given
        .get("tilt", Values.number(-180, 180))
        .map(degrees -> new BlurMode.Tilt(degrees, point, range, foreground));
  }

  private static Focus.Point point(Parameters given, Focus.Point usual) {
    return given.get("focusPoint", DepthBinder::parsePoint).orElse(usual);
  }

  private static Focus.Point parsePoint(String text) {
    if (Values.isAuto(text)) {
      return new Focus.Auto();
    }
    if (Character.isLetter(text.charAt(0))) {
      throw new Values.Invalid("auto, or 2 numbers from 0 to 1 separated by commas", text);
    }
    List<Double> point = Values.numbers(2, 2, 0, 1).apply(text);
    return new Focus.AtPoint(point.get(0), point.get(1));
  }

  private static double range(Parameters given) {
    return given.get("focusRange", Values.number(0, 1)).orElse(0.05);
  }

  private static double foreground(Parameters given) {
    return given.get("foreground", Values.number(0, 1)).orElse(1.0);
  }

  private static @Nullable DepthRange ends(Parameters given, DepthType type, boolean invert) {
    DepthRange ends =
        given
            .get("depthRange", Values.numbers(2, 2, -1e12, 1e12))
            .map(values -> new DepthRange(values.get(0), values.get(1)))
            .orElse(null);
    if (ends == null) {
      return null;
    }
    // Maps are read as floats, in which the two ends must still differ.
    if (Math.abs(ends.near() - ends.far()) <= 1e-6 * Math.abs(ends.near()) + 1e-12) {
      given.reject("depthRange", "depthRange needs two different values, as near,far.");
    } else if (type == DepthType.DISTANCE && !(ends.mayBeDistances() && ends.near() >= 1e-12)) {
      given.reject(
          "depthRange", "For distances, depthRange is near,far with near above 0 and below far.");
    }
    if (invert) {
      given.rejectUnused("with depthRange, whose order says which end is near", "invert");
    }
    return ends;
  }
}
