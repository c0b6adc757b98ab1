package dev.defocus.service.pipeline;

import dev.defocus.codec.ImageFile;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.Estimate;
import dev.defocus.estimate.PictureId;
import dev.defocus.estimate.model.Face;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.optics.Box;
import dev.defocus.service.job.Stage;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;

/**
 * A job that decodes a picture and looks for its faces. It runs ahead of a blur, whose radii and
 * cost depend on what it finds.
 *
 * @param shown the part of the picture from whose corner a caller counts pixels
 */
public record FacePlan(InputStage input, Estimate<List<Face>> search, Box shown, long keptBytes)
    implements CostedPlan {

  /** Plans the search in a file that is inspected. */
  public static FacePlan of(MemorySegment file, JobPlanner planner) {
    ImageFile picture = planner.codecs().open(file, new Warnings());
    return of(file, picture, ExrRoundTrip.viewport(picture, null).shown(), planner);
  }

  static FacePlan of(MemorySegment file, ImageFile picture, Box shown, JobPlanner planner) {
    var input = new InputStage(picture, picture, null, List.of());
    input.checkSize(planner.limits().maxPixels());
    Estimate<List<Face>> search =
        planner.estimator().faces(PictureId.of(file, false, picture.layout()), planner.lens());
    return new FacePlan(input, search, shown, MemoryLedger.held().heap());
  }

  @Override
  public double work() {
    return input.work() + search.work();
  }

  @Override
  public Footprint memory(int threads) {
    return input
        .memory()
        .max(Footprint.offHeap(input.decodedBytes()).plus(search.memory(threads)))
        .plus(overhead(threads))
        .plus(Footprint.heap(keptBytes + search.resultBytes()));
  }

  @Override
  public int longestRow() {
    return input.longestRow();
  }

  /** The faces, if they were kept from an earlier request. */
  public Optional<FoundFaces> known() {
    return search.known().map(this::asShown);
  }

  public FoundFaces run(Stopwatch stopwatch, Workers workers) {
    try (var store = new PixelStore()) {
      Image picture = input.decode(store, new Warnings(), workers).source();
      stopwatch.lap(Stage.DECODE);
      MemoryLedger.keep(search.resultBytes());
      return asShown(search.run(picture, workers));
    }
  }

  private FoundFaces asShown(List<Face> faces) {
    return new FoundFaces(
        faces.stream()
            .map(face -> new Face(face.box().moved(-shown.x(), -shown.y()), face.score()))
            .toList(),
        input.image().layout().sized((int) shown.width(), (int) shown.height()));
  }
}
