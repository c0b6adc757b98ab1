package dev.defocus.estimate;

import dev.defocus.estimate.model.Face;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.Lens;
import dev.defocus.lens.Thumbnail;
import dev.defocus.lens.optics.Box;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for faces of every size. The model sees only those of about 10 to 300 pixels, so it is run
 * on a pyramid of ever smaller copies of the picture, a tile at a time.
 */
final class FaceSearch implements Estimate<List<Face>> {
  /** A picture is searched at its own size up to this longer side, in pixels. */
  private static final int WHOLE_SIDE = 2000;

  /**
   * No picture is first shrunk by more, so that a face of 30 pixels still has 20. At 15, one in six
   * that look aside is missed.
   */
  private static final double LEAST_SCALE = 2 / 3.0;

  /** The longer side at which a search for large faces starts. It fills one tile. */
  private static final int GLANCE_SIDE = 640;

  /** A face that fills a copy with this longer side is small enough, so the pyramid ends there. */
  private static final int LAST_SIDE = 160;

  /** The least score of a face. The makers use 0.9, which misses most of those in a crowd. */
  private static final double LEAST_SCORE = 0.7;

  /**
   * Faces of fewer pixels across get low scores, and in the largest copy no other can confirm them.
   */
  private static final int SMALL_FACE = 24;

  /** One copy of the picture, which is made from the one before it. */
  private record Level(Thumbnail thumbnail, TileAxis across, TileAxis down) {
    Layout tile() {
      return thumbnail.layout().sized(across.side(), down.side());
    }
  }

  private final YuNet detector;
  private final Layout size;
  private final List<Level> levels = new ArrayList<>();

  private FaceSearch(Model model, Layout picture, double scale, Lens lens) {
    this.detector = new YuNet(model);
    this.size = picture;
    Layout from = picture;
    do {
      int width = (int) Math.ceil(from.width() * (levels.isEmpty() ? scale : 0.5));
      int height = (int) Math.ceil(from.height() * (levels.isEmpty() ? scale : 0.5));
      levels.add(
          new Level(
              lens.thumbnail(from, width, height),
              TileAxis.of(width, model.shape().width()),
              TileAxis.of(height, model.shape().height())));
      from = levels.getLast().thumbnail.layout();
    } while (longerSide(from) > LAST_SIDE);
  }

  static FaceSearch forAll(Model model, Layout picture, Lens lens) {
    return new FaceSearch(
        model,
        picture,
        Math.clamp((double) WHOLE_SIDE / longerSide(picture), LEAST_SCALE, 1),
        lens);
  }

  /** A quick search, which misses faces of less than about a fortieth of the longer side. */
  static FaceSearch forLarge(Model model, Layout picture, Lens lens) {
    // The half pixel keeps rounding up from giving a side that needs a second tile.
    return new FaceSearch(
        model, picture, Math.min(1, (GLANCE_SIDE - 0.5) / longerSide(picture)), lens);
  }

  private static int longerSide(Layout layout) {
    return Math.max(layout.width(), layout.height());
  }

  @Override
  public double work() {
    return levels.stream()
        .mapToDouble(
            level ->
                level.thumbnail.work()
                    + level.across.count()
                        * level.down.count()
                        * detector.model().work(level.tile().pixels()))
        .sum();
  }

  @Override
  public Footprint memory(int threads) {
    Footprint most = Footprint.NONE;
    long larger = 0;
    for (Level level : levels) {
      Footprint running =
          detector.memory(level.tile().pixels()).plus(Footprint.offHeap(level.tile().bytes()));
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
    var found = new FaceList(detector.model().file());
    try (var store = new PixelStore()) {
      Image copy = picture;
      for (Level level : levels) {
        copy = level.thumbnail.render(copy, store, workers);
        store.releaseAllBut(copy);
        Image tile = Image.blank(level.tile(), store);
        for (int row = 0; row < level.down.count(); row++) {
          for (int column = 0; column < level.across.count(); column++) {
            found.add(search(copy, level, column, row, tile, workers));
          }
        }
        store.release(tile.samples());
      }
    }
    return found.faces();
  }

  /**
   * The faces that lie whole in one tile, in the picture's pixels. The tile stays black beyond the
   * copy.
   */
  private List<Face> search(
      Image copy, Level level, int column, int row, Image tile, Workers workers) {
    int left = level.across.start(column);
    int top = level.down.start(row);
    for (int y = 0; y < level.down.filled(); y++) {
      tile.row(y).copyFrom(copy.run(left, top + y, level.across.filled()));
    }
    var filled = new Box(0, 0, level.across.filled(), level.down.filled());
    List<Face> faces = new ArrayList<>();
    for (Face face : detector.detect(tile, workers)) {
      Box box = face.box();
      boolean likely =
          face.score() >= LEAST_SCORE
              || (level.equals(levels.getFirst()) && box.width() < SMALL_FACE);
      if (likely
          && box.overlap(filled) >= 1
          && !level.across.cuts(column, box.x(), box.width())
          && !level.down.cuts(row, box.y(), box.height())) {
        faces.add(
            new Face(
                box.moved(left, top)
                    .scaled(
                        (double) size.width() / copy.width(),
                        (double) size.height() / copy.height()),
                face.score()));
      }
    }
    return faces;
  }
}
