package dev.defocus.options;

import dev.defocus.codec.format.Embedded;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.service.job.MapSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a request's blur mode, which says what stays sharp. */
final class BlurModeBinder {
  private static final String[] CHOICES = {
    "embedded", "estimate", "regions", "relativeRegions", "tilt"
  };

  private static final Function<String, Set<Embedded>> EMBEDDED =
      setOf(Values.word(List.of(Embedded.DEPTH, Embedded.MATTE), Embedded::word, Embedded::word));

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
    Set<Embedded> inside = given.get("embedded", EMBEDDED).orElse(Set.of());
    Set<ModelKind> models = given.get("estimate", BlurModeBinder::estimates).orElse(Set.of());
    Optional<MapSource> depth =
        map(given, files, InputFiles.DEPTH, Embedded.DEPTH, inside, ModelKind.DEPTH, models);
    Optional<MapSource> mask =
        map(given, files, InputFiles.MASK, Embedded.MATTE, inside, ModelKind.SUBJECT, models);
    boolean faces = models.contains(ModelKind.FACES);
    // A misspelt value counts as depth, so that its parameters are not rejected as well.
    boolean unknownModel = given.has("estimate") && models.isEmpty();
    boolean deep = depth.isPresent() || (given.has("embedded") && inside.isEmpty()) || unknownModel;
    boolean mapped = deep || mask.isPresent();
    allowOneChoice(given, files, faces);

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
    if (!marked && !faces && !unknownModel) {
      given.rejectUnused(
          "without regions, relativeRegions or estimate=faces", RegionBinder.SHAPING);
    }
    if (invert && !mapped && !marked && !faces) {
      given.rejectUnused("without a depth map, a mask or regions", "invert");
    }
    if (mapped) {
      return new Choice(
          deep
              ? DepthBinder.depthMap(
                  given, invert, mask.isPresent(), models.contains(ModelKind.DEPTH))
              : new BlurMode.Mask(invert),
          Stream.concat(depth.stream(), mask.stream()).toList());
    }
    if (faces) {
      return new Choice(
          RegionBinder.faces(given, files, invert),
          List.of(new MapSource.Estimated(ModelKind.FACES)));
    }
    return new Choice(
        marked
            ? RegionBinder.bind(given, files, invert)
            : DepthBinder.tilt(given).orElse(new BlurMode.Uniform()),
        List.of());
  }

  /** Parses one or more words, with or without JSON's brackets around. */
  private static <T> Function<String, Set<T>> setOf(Function<String, T> word) {
    return text ->
        Stream.of(text.replaceAll("^\\[|]$", "").split(",", -1))
            .map(Values::trim)
            .map(word)
            .collect(Collectors.toSet());
  }

  static Set<ModelKind> estimates(String text) {
    Set<ModelKind> kinds = setOf(Values.word(ModelKind.class)).apply(text);
    if (kinds.contains(ModelKind.FACES) && kinds.size() > 1) {
      throw new Values.Invalid("depth, subject, both of those, or faces alone", text);
    }
    return kinds;
  }

  /** One kind of map, which may be a part of the request, lie in the image or be estimated. */
  private static Optional<MapSource> map(
      Parameters given,
      InputFiles files,
      String part,
      Embedded kind,
      Set<Embedded> inside,
      ModelKind model,
      Set<ModelKind> models) {
    Map<String, MapSource> sent = new LinkedHashMap<>();
    files
        .get(part)
        .ifPresent(file -> sent.put(part, new MapSource.Upload(file, kind == Embedded.DEPTH)));
    if (inside.contains(kind)) {
      sent.put("embedded", new MapSource.InImage(kind));
    }
    if (models.contains(model)) {
      sent.put("estimate", new MapSource.Estimated(model));
    }
    given.allowOneOf(List.copyOf(sent.keySet()));
    return sent.values().stream().findFirst();
  }

  /** Maps go with one another, and count as one choice beside faces, regions and tilt. */
  private static void allowOneChoice(Parameters given, InputFiles files, boolean faces) {
    Stream<String> maps =
        Stream.concat(
            Stream.of(InputFiles.DEPTH, InputFiles.MASK)
                .filter(part -> files.get(part).isPresent()),
            Stream.of("embedded", "estimate").filter(given::has));
    Stream<String> others = Stream.of(CHOICES).skip(faces ? 1 : 2).filter(given::has);
    given.allowOneOf(Stream.concat(maps.limit(1), others).distinct().toList());
  }

  private static void rejectDepthOptions(Parameters given) {
    String when =
        "without a depth map, in a multipart part named depth, as embedded=depth or as"
            + " estimate=depth";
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
