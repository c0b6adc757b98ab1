package dev.defocus.options;

import dev.defocus.codec.format.Embedded;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Box;
import dev.defocus.lens.optics.Camera;
import dev.defocus.lens.optics.DepthType;
import dev.defocus.lens.optics.Focus;
import dev.defocus.service.job.MapSource;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a request's blur mode, which says what stays sharp. */
final class BlurModeBinder {
  private static final String[] CAMERA = {
    "focalLength", "sensorWidth", "focusDistance", "depthUnit"
  };
  private static final String[] DEPTH = {"focus", "depthType", "fNumber"};
  private static final String[] FOCUSING = {"focusPoint", "focusRange"};
  private static final String[] SHAPING = {"regionShape", "feather"};
  private static final String[] REGIONS = {"regions", "relativeRegions"};
  private static final String[] CHOICES = {"embedded", "regions", "relativeRegions", "tilt"};

  static final List<String> NAMES =
      Stream.of(CHOICES, DEPTH, FOCUSING, CAMERA, SHAPING, new String[] {"invert"})
          .flatMap(Stream::of)
          .toList();

  private BlurModeBinder() {}

  /** A blur mode, and where to find each map that it needs. */
  record Choice(BlurMode mode, List<MapSource> maps) {}

  static Choice bind(Parameters given, InputFiles files) {
    Optional<MemorySegment> depth = files.get(InputFiles.DEPTH);
    Optional<MemorySegment> mask = files.get(InputFiles.MASK);
    given.allowOneOf(
        Stream.concat(
                Stream.of(InputFiles.DEPTH, InputFiles.MASK)
                    .filter(part -> files.get(part).isPresent()),
                Stream.of(CHOICES).filter(given::has))
            .toList());
    Optional<Embedded> embedded =
        given.get(
            "embedded",
            Values.word(List.of(Embedded.DEPTH, Embedded.MATTE), Embedded::word, Embedded::word));
    boolean invert = given.get("invert", Values::truth).orElse(false);
    // A misspelt value of embedded counts as depth, so that its parameters are not rejected as
    // well.
    boolean deep =
        depth.isPresent()
            || (given.has("embedded") && !embedded.equals(Optional.of(Embedded.MATTE)));
    boolean masked = mask.isPresent() || given.has("embedded");
    // An empty list of regions gives way to any other choice.
    boolean unchosen = !deep && !masked && Stream.of(CHOICES).noneMatch(given::has);
    boolean marked =
        Stream.of(REGIONS)
            .anyMatch(name -> given.has(name) || (unchosen && given.cameAsEmptyList(name)));
    if (unchosen && !marked) {
      warnOfBlankRegions(given);
    }
    if (!deep) {
      String when = "without a depth map, in a multipart part named depth or as embedded=depth";
      given.rejectUnused(when, DEPTH);
      given.rejectUnused(when, CAMERA);
      if (!given.has("tilt")) {
        given.rejectUnused(when, FOCUSING);
      }
    }
    if (!marked) {
      given.rejectUnused("without regions or relativeRegions", SHAPING);
    }
    if (invert && !deep && !masked && !marked) {
      given.rejectUnused("without a depth map, a mask or regions", "invert");
    }
    if (deep || masked) {
      BlurMode mode = deep ? depthMap(given, invert) : new BlurMode.Mask(invert);
      Optional<MapSource> map =
          depth
              .or(() -> mask)
              .<MapSource>map(file -> new MapSource.Upload(file, deep))
              .or(() -> embedded.map(MapSource.InImage::new));
      return new Choice(mode, map.stream().toList());
    }
    return new Choice(
        marked ? regions(given, invert) : tilt(given).orElse(new BlurMode.Uniform()), List.of());
  }

  private static BlurMode depthMap(Parameters given, boolean invert) {
    given.allowOneOf("focus", "focusPoint", "focusDistance");
    DepthType type = given.get("depthType", Values.word(DepthType.class)).orElse(DepthType.AUTO);
    Focus.AtPoint point = point(given);
    Focus focus =
        given.get("focus", Values.number(0, 1)).<Focus>map(Focus.AtDepth::new).orElse(point);
    if (!given.has("fNumber")) {
      given.rejectUnused("without fNumber", CAMERA);
      return new BlurMode.DepthMap(focus, range(given), invert, type, null);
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
        camera);
  }

  private static Optional<BlurMode> tilt(Parameters given) {
    Focus.AtPoint point = point(given);
    double range = range(given);
    return given
        .get("tilt", Values.number(-180, 180))
        .map(degrees -> new BlurMode.Tilt(degrees, point, range));
  }

  private static Focus.AtPoint point(Parameters given) {
    List<Double> point =
        given.get("focusPoint", Values.numbers(2, 2, 0, 1)).orElse(List.of(0.5, 0.5));
    return new Focus.AtPoint(point.get(0), point.get(1));
  }

  private static double range(Parameters given) {
    return given.get("focusRange", Values.number(0, 1)).orElse(0.05);
  }

  private static BlurMode regions(Parameters given, boolean invert) {
    boolean relative = !given.has("regions");
    String name = relative ? "relativeRegions" : "regions";
    Box.Shape shape =
        given.get("regionShape", Values.word(Box.Shape.class)).orElse(Box.Shape.RECTANGLE);
    double feather = given.get("feather", Values.number(0, 1000)).orElse(0.0);
    List<Box> boxes = given.get(name, text -> RegionList.parse(text, relative)).orElse(List.of());
    return new BlurMode.Regions(boxes, relative, shape, feather, invert);
  }

  /** Warns of regions that came as an empty text, which is what joining an empty list gives. */
  private static void warnOfBlankRegions(Parameters given) {
    if (Stream.of(REGIONS).anyMatch(given::cameAsEmptyText)) {
      given.warn(
          WarningCode.REGIONS_BLANK,
          "The regions are an empty text, which counts as absent, so the whole picture was blurred."
              + " To blur no region, send [].");
    }
  }
}
