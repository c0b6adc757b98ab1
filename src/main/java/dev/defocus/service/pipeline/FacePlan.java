package dev.defocus.service.pipeline;

import dev.defocus.codec.AnimationFile;
import dev.defocus.codec.ImageFile;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.Estimate;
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
import java.util.ArrayList;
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

  /** The most faces in all frames together, which are held while the blur waits for its turn. */
  private static final int MOST_IN_ANIMATION = 25_000;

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
    return frames() * (input.work() + search.work());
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
        + (animation.isEmpty() ? 0 : FoundFaces.BYTES_AN_ITEM * (MOST_IN_ANIMATION + frames()));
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
              ? searchFrames(animation.get().read(store), stopwatch, workers)
              : List.of(
                  search(
                      input.decode(store, new Warnings(), workers).source(), stopwatch, workers)));
    }
  }

  private List<List<Face>> searchFrames(
      AnimationFile.Reader frames, Stopwatch stopwatch, Workers workers) {
    List<List<Face>> byFrame = new ArrayList<>();
    for (int count = 0; byFrame.size() < frames(); ) {
      try (var stores = new PixelStores(1)) {
        Image frame = frames.next(stores, workers).getFirst();
        byFrame.add(MemoryLedger.briefly(() -> search(frame, stopwatch, workers)));
      }
      count += byFrame.getLast().size();
      if (count > MOST_IN_ANIMATION) {
        throw new RequestException(
            ErrorCode.TOO_MUCH_MEMORY,
            "The frames show over %d faces in all. Shorten the animation, or blur all of it."
                .formatted(MOST_IN_ANIMATION));
      }
    }
    return byFrame;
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
