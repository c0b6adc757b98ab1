package dev.defocus.options;

import dev.defocus.codec.format.Embedded;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.service.job.MapSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a request's blur mode, which says what stays sharp. */
final class BlurModeBinder {
  private static final String[] CHOICES = {"embedded", "regions", "relativeRegions", "tilt"};

  static final List<String> NAMES =
      Stream.of(
              CHOICES,
              DepthBinder.MAP,
              DepthBinder.FOCUSING,
              DepthBinder.CAMERA,
              RegionBinder.SHAPING,
              new String[] {"invert"})
          .flatMap(Stream::of)
          .toList();

  private BlurModeBinder() {}

  /** A blur mode, and where to find each map that it needs. A depth map comes before a mask. */
  record Choice(BlurMode mode, List<MapSource> maps) {}

  static Choice bind(Parameters given, InputFiles files) {
    // A misspelt value counts as depth, so that its parameters are not rejected as well.
    Optional<Set<Embedded>> embedded = given.get("embedded", BlurModeBinder::embedded);
    Set<Embedded> inside = embedded.orElse(Set.of());
    Optional<MapSource> depth = map(given, files, InputFiles.DEPTH, Embedded.DEPTH, inside);
    Optional<MapSource> mask = map(given, files, InputFiles.MASK, Embedded.MATTE, inside);
    boolean deep = depth.isPresent() || (given.has("embedded") && embedded.isEmpty());
    boolean mapped = deep || mask.isPresent();
    allowOneChoice(given, files);
    boolean invert = given.get("invert", Values::truth).orElse(false);
    // An empty list of regions gives way to any other choice.
    boolean unchosen = !mapped && Stream.of(CHOICES).noneMatch(given::has);
    boolean marked =
        Stream.of(RegionBinder.LISTS)
            .anyMatch(name -> given.has(name) || (unchosen && given.cameAsEmptyList(name)));
    if (unchosen && !marked) {
      RegionBinder.warnIfBlank(given);
    }
    if (!deep) {
      rejectDepthOptions(given);
    }
    if (!marked) {
      given.rejectUnused("without regions or relativeRegions", RegionBinder.SHAPING);
    }
    if (invert && !mapped && !marked) {
      given.rejectUnused("without a depth map, a mask or regions", "invert");
    }
    if (mapped) {
      return new Choice(
          deep ? DepthBinder.depthMap(given, invert, mask.isPresent()) : new BlurMode.Mask(invert),
          Stream.concat(depth.stream(), mask.stream()).toList());
    }
    return new Choice(
        marked
            ? RegionBinder.bind(given, files, invert)
            : DepthBinder.tilt(given).orElse(new BlurMode.Uniform()),
        List.of());
  }

  /** Parses one or both of the words depth and matte, with or without JSON's brackets around. */
  private static Set<Embedded> embedded(String text) {
    return Stream.of(text.replaceAll("^\\[|]$", "").split(",", -1))
        .map(Values::trim)
        .map(Values.word(List.of(Embedded.DEPTH, Embedded.MATTE), Embedded::word, Embedded::word))
        .collect(Collectors.toSet());
  }

  /** One kind of map, which may be a part of the request or lie in the image, but not both. */
  private static Optional<MapSource> map(
      Parameters given, InputFiles files, String part, Embedded kind, Set<Embedded> inside) {
    Optional<MapSource> upload =
        files.get(part).map(file -> new MapSource.Upload(file, kind == Embedded.DEPTH));
    if (!inside.contains(kind)) {
      return upload;
    }
    if (upload.isPresent()) {
      given.allowOneOf(List.of(part, "embedded"));
    }
    return Optional.of(new MapSource.InImage(kind));
  }

  /** Maps go with one another, and count as one choice beside regions and tilt. */
  private static void allowOneChoice(Parameters given, InputFiles files) {
    Stream<String> maps =
        Stream.concat(
            Stream.of(InputFiles.DEPTH, InputFiles.MASK)
                .filter(part -> files.get(part).isPresent()),
            Stream.of("embedded").filter(given::has));
    given.allowOneOf(
        Stream.concat(maps.limit(1), Stream.of(CHOICES).skip(1).filter(given::has)).toList());
  }

  private static void rejectDepthOptions(Parameters given) {
    String when = "without a depth map, in a multipart part named depth or as embedded=depth";
    given.rejectUnused(when, DepthBinder.MAP);
    given.rejectUnused(when, DepthBinder.CAMERA);
    if (!given.has("tilt")) {
      given.rejectUnused(when, DepthBinder.FOCUSING);
    }
    if (OutputBinder.view(given) == BlurView.DEPTH) {
      given.reject("view", "view=depth has nothing to show " + when + ".");
    }
  }
}
