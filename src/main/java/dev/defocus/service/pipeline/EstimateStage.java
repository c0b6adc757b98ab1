package dev.defocus.service.pipeline;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.Estimate;
import dev.defocus.estimate.EstimatedMap;
import dev.defocus.estimate.Estimator;
import dev.defocus.estimate.PictureId;
import dev.defocus.estimate.model.BrokenModelException;
import dev.defocus.estimate.model.Face;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the models that a job needs on its decoded picture, one after another.
 *
 * @param maps the depth map and the mask that are estimated, in that order
 * @param faces the search for a face to focus on, if there is to be one
 */
public record EstimateStage(
    Map<ModelKind, Estimate<EstimatedMap>> maps, Optional<Estimate<List<Face>>> faces) {
  private static final Logger LOG = LoggerFactory.getLogger(EstimateStage.class);
  private static final EstimateStage NONE = new EstimateStage(Map.of(), Optional.empty());

  /** A face whose size is under this share of the picture's longer side is a bystander's. */
  private static final double LEAST_FACE = 1 / 30.0;

  /** A doubtful face is worth blurring, but must not draw the focus away from the subject. */
  private static final double LEAST_SCORE = 0.85;

  /** How far down a face's box its eyes lie. */
  private static final double EYES = 0.4;

  /** All of a job's maps in the order that its mode takes them, and the face to focus on. */
  public record Found(List<MapImage> maps, Optional<Focus.AtPoint> face) {}

  /** {@code picture} is asked only if a model is used, since it reads the whole file. */
  static EstimateStage of(
      BlurRequest request,
      BlurMode mode,
      Supplier<PictureId> picture,
      Estimator estimator,
      Lens lens,
      Warnings warnings) {
    List<ModelKind> kinds =
        request.models().stream().filter(kind -> kind != ModelKind.FACES).toList();
    boolean onFace =
        mode.hasAutoFocus()
            && evenIfBroken(() -> estimator.folder().find(ModelKind.FACES), warnings).isPresent();
    if (kinds.isEmpty() && !onFace) {
      return NONE;
    }
    PictureId id = picture.get();
    Map<ModelKind, Estimate<EstimatedMap>> maps = new EnumMap<>(ModelKind.class);
    kinds.forEach(kind -> maps.put(kind, estimator.map(kind, id, lens)));
    return new EstimateStage(
        maps,
        onFace
            ? evenIfBroken(() -> Optional.of(estimator.largeFaces(id, lens)), warnings)
            : Optional.empty());
  }

  /** The caller has not asked for the faces model, so a broken one does not fail the request. */
  private static <T> Optional<T> evenIfBroken(Supplier<Optional<T>> task, Warnings warnings) {
    try {
      return task.get();
    } catch (BrokenModelException e) {
      LOG.warn("{}", e.getMessage());
      warnings.add(
          WarningCode.FOCUS_WITHOUT_FACES,
          "The faces model cannot be used, so the focus was chosen without it. estimate=faces gives"
              + " the cause.");
      return Optional.empty();
    }
  }

  /** This stage for the later frames of an animation, which keep the first one's focus. */
  public EstimateStage withoutFocus() {
    return new EstimateStage(maps, Optional.empty());
  }

  public boolean isEmpty() {
    return all().findAny().isEmpty();
  }

  private Stream<Estimate<?>> all() {
    return Stream.concat(maps.values().stream(), faces.stream());
  }

  /** The time that it takes, counted in multiply-adds. */
  double work() {
    return all().mapToDouble(Estimate::work).sum();
  }

  /** The most memory that {@link #run} holds at once, besides the decoded input and its results. */
  Footprint memory(int threads) {
    return all().map(estimate -> estimate.memory(threads)).reduce(Footprint.NONE, Footprint::max);
  }

  /** The memory of the results, which are on the heap and have a copy in the store. */
  Footprint results() {
    long bytes = all().mapToLong(Estimate::resultBytes).sum();
    return new Footprint(bytes, bytes);
  }

  public Found run(InputStage.Decoded input, PixelStore store, Warnings warnings, Workers workers) {
    MemoryLedger.keep(results().heap());
    Image picture = input.source();
    List<MapImage> all = new ArrayList<>(input.maps());
    maps.forEach(
        (kind, estimate) ->
            all.add(
                kind == ModelKind.DEPTH ? 0 : all.size(),
                estimate.run(picture, workers).copyInto(store)));
    return new Found(
        all,
        faces.flatMap(
            search ->
                evenIfBroken(
                    () -> eyesOfLargest(search.run(picture, workers), picture.layout()),
                    warnings)));
  }

  private static Optional<Focus.AtPoint> eyesOfLargest(List<Face> faces, Layout picture) {
    return faces.stream()
        .filter(face -> face.score() >= LEAST_SCORE)
        .findFirst()
        .map(Face::box)
        .filter(box -> box.size() >= LEAST_FACE * Math.max(picture.width(), picture.height()))
        .map(
            box ->
                Focus.AtPoint.rounded(
                    Math.clamp(box.centreX() / picture.width(), 0, 1),
                    Math.clamp((box.y() + EYES * box.height()) / picture.height(), 0, 1)));
  }
}
