package dev.defocus.service.pipeline;

import dev.defocus.codec.AnimationFile;
import dev.defocus.codec.ImageFile;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.Estimate;
import dev.defocus.estimate.FaceTracks;
import dev.defocus.estimate.PictureId;
import dev.defocus.estimate.model.Face;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.image.PixelStores;
import dev.defocus.lens.optics.Box;
import dev.defocus.service.job.Stage;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;

/**
 * A job that decodes a picture, or each frame of an animation, and looks for its faces. It runs
 * ahead of a blur, whose radii and cost depend on what it finds.
 *
 * @param shown the part of the picture from whose corner a caller counts pixels
 */
public record FacePlan(
    InputStage input,
    Optional<AnimationFile> animation,
    Estimate<List<Face>> search,
    Box shown,
    long keptBytes)
    implements CostedPlan {

  /** Plans the search in a file that is inspected. */
  public static FacePlan of(MemorySegment file, JobPlanner planner) {
    ImageFile picture = planner.codecs().open(file, new Warnings());
    return of(
        PictureId.of(file, false, picture.layout()),
        picture,
        Optional.empty(),
        ExrRoundTrip.viewport(picture, null).shown(),
        planner);
  }

  static FacePlan of(
      PictureId id,
      ImageFile picture,
      Optional<AnimationFile> animation,
      Box shown,
      JobPlanner planner) {
    var input = new InputStage(picture, picture, null, List.of());
    input.checkSize(planner.limits().maxPixels());
    Estimate<List<Face>> search = planner.estimator().faces(id, planner.lens());
    return new FacePlan(input, animation, search, shown, MemoryLedger.held().heap());
  }

  /** The number of pictures that are searched. */
  public int frames() {
    return animation.map(AnimationFile::frames).orElse(1);
  }

  @Override
  public double work() {
    return frames() * (input.work() + search.work())
        + animation.map(AnimationFile::extraWork).orElse(0.0);
  }

  @Override
  public Footprint memory(int threads) {
    Footprint searching = Footprint.offHeap(input.decodedBytes()).plus(search.memory(threads));
    return animation
        .map(all -> all.canvasMemory().plus(all.frameMemory().max(searching)))
        .orElseGet(() -> input.memory().max(searching))
        .plus(overhead(threads))
        .plus(Footprint.heap(keptBytes + resultBytes()));
  }

  private long resultBytes() {
    return search.resultBytes()
        + (animation.isEmpty()
            ? 0
            : 2 * FoundFaces.BYTES_AN_ITEM * (FaceTracks.MOST_FACES + frames()));
  }

  @Override
  public int longestRow() {
    return input.longestRow();
  }

  /** The faces, if they were kept from an earlier request. */
  public Optional<FoundFaces> known() {
    return search.known().map(faces -> found(List.of(asShown(faces))));
  }

  public FoundFaces run(Stopwatch stopwatch, Workers workers) {
    MemoryLedger.keep(resultBytes());
    try (var store = new PixelStore()) {
      return found(
          animation.isPresent()
              ? searchFrames(animation.get(), store, stopwatch, workers)
              : List.of(
                  search(
                      input.decode(store, new Warnings(), workers).source(), stopwatch, workers)));
    }
  }

  private List<List<Face>> searchFrames(
      AnimationFile all, PixelStore store, Stopwatch stopwatch, Workers workers) {
    AnimationFile.Reader reader = all.read(store);
    var tracks = new FaceTracks();
    for (int frame = 0; frame < all.frames(); frame++) {
      try (var stores = new PixelStores(1)) {
        Image picture = reader.next(stores, workers).getFirst();
        tracks.add(
            MemoryLedger.briefly(() -> search(picture, stopwatch, workers)), all.secondsOf(frame));
      }
    }
    return tracks.byFrame();
  }

  private List<Face> search(Image picture, Stopwatch stopwatch, Workers workers) {
    stopwatch.lap(Stage.DECODE);
    List<Face> faces = asShown(search.run(picture, workers));
    stopwatch.lap(Stage.ESTIMATE);
    return faces;
  }

  private List<Face> asShown(List<Face> faces) {
    return faces.stream()
        .map(face -> new Face(face.box().moved(-shown.x(), -shown.y()), face.score()))
        .toList();
  }

  private FoundFaces found(List<List<Face>> byFrame) {
    return new FoundFaces(
        byFrame, input.image().layout().sized((int) shown.width(), (int) shown.height()));
  }
}
