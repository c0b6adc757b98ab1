package dev.defocus.estimate;

import dev.defocus.estimate.model.Face;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.Lens;
import dev.defocus.lens.Thumbnail;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for faces of every size. The model sees only those of about 10 to 300 pixels, so it is run
 * on a pyramid of ever smaller copies of the picture, a tile at a time.
 */
final class FaceSearch implements Estimate<List<Face>> {
  /** A picture is searched at its own size up to this longer side, in pixels. */
  private static final int WHOLE_SIDE = 2000;

  /**
   * No picture is first shrunk by more, so that a face of 30 pixels still has 20. At 15, one in
   * three that look aside is missed.
   */
  private static final double LEAST_SCALE = 2 / 3.0;

  /** The longer side at which a search for large faces starts. It fills one tile. */
  private static final int GLANCE_SIDE = 640;

  /** A face that fills a copy with this longer side is small enough, so the pyramid ends there. */
  private static final int LAST_SIDE = 160;

  /** The most pixels of a copy that is also searched on its sides and upside down. */
  private static final int MOST_TURNED_PIXELS = 500_000;

  /** One copy of the picture, which is made from the one before it, and the passes over it. */
  private record Level(Thumbnail thumbnail, List<FacePass> passes) {}

  private final Model model;
  private final Layout size;
  private final List<Level> levels = new ArrayList<>();

  /** Whether faces that are turned or lie under transparent pixels count too. */
  private final boolean thorough;

  private FaceSearch(Model model, Layout picture, double scale, boolean thorough, Lens lens) {
    this.model = model;
    this.size = picture;
    this.thorough = thorough;
    var detector = new YuNet(model);
    Layout from = picture;
    do {
      boolean first = levels.isEmpty();
      double factor = first ? scale : 0.5;
      Thumbnail thumbnail =
          lens.thumbnail(
              from,
              (int) Math.ceil(factor * from.width()),
              (int) Math.ceil(factor * from.height()));
      from = thumbnail.layout();
      int turns = thorough && from.pixels() <= MOST_TURNED_PIXELS ? 4 : 1;
      levels.add(
          new Level(
              thumbnail,
              IntStream.range(0, turns)
                  .mapToObj(quarters -> new FacePass(detector, thumbnail.layout(), quarters, first))
                  .toList()));
    } while (longerSide(from) > LAST_SIDE);
  }

  static FaceSearch forAll(Model model, Layout picture, Lens lens) {
    double scale = Math.clamp((double) WHOLE_SIDE / longerSide(picture), LEAST_SCALE, 1);
    return new FaceSearch(model, picture, scale, true, lens);
  }

  /** A quick search, which misses faces of less than about a fortieth of the longer side. */
  static FaceSearch forLarge(Model model, Layout picture, Lens lens) {
    // The half pixel keeps rounding up from giving a side that needs a second tile.
    double scale = Math.min(1, (GLANCE_SIDE - 0.5) / longerSide(picture));
    return new FaceSearch(model, picture, scale, false, lens);
  }

  private static int longerSide(Layout layout) {
    return Math.max(layout.width(), layout.height());
  }

  @Override
  public double work() {
    return levels.stream()
        .mapToDouble(
            level ->
                level.thumbnail.work() + level.passes.stream().mapToDouble(FacePass::work).sum())
        .sum();
  }

  @Override
  public Footprint memory(int threads) {
    Footprint most = Footprint.NONE;
    long larger = 0;
    for (Level level : levels) {
      Footprint running =
          level.passes.stream().map(FacePass::memory).reduce(Footprint.NONE, Footprint::max);
      most =
          most.max(Footprint.offHeap(larger).plus(level.thumbnail.memory(threads)).plus(running));
      larger = level.thumbnail.layout().bytes();
    }
    // The list holds up to twice its limit, and one tile's detections are fewer than as many again.
    return most.plus(Footprint.heap(4 * resultBytes()));
  }

  @Override
  public long resultBytes() {
    return FaceList.FACE_BYTES * FaceList.MOST_FACES;
  }

  @Override
  public List<Face> run(Image picture, Workers workers) {
    var found = new FaceList(model.file());
    try (var store = new PixelStore()) {
      Image copy = picture;
      for (Level level : levels) {
        copy = level.thumbnail.render(copy, thorough, store, workers);
        store.releaseAllBut(copy);
        for (FacePass pass : level.passes) {
          pass.run(copy, size, found, workers);
        }
      }
    }
    return found.faces();
  }
}
