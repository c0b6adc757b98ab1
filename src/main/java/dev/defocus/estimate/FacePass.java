package dev.defocus.estimate;

import dev.defocus.estimate.model.Face;
import dev.defocus.image.Coverage;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.optics.Box;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the detector over one copy of a picture, a tile at a time. It finds only upright faces, so
 * the copy may be turned first.
 */
final class FacePass {
  /** The least score of a face. The makers use 0.9, which misses most of those in a crowd. */
  private static final double LEAST_SCORE = 0.7;

  /** The least score in a turned copy, where faces are rare and mistakes are as common as ever. */
  private static final double LEAST_TURNED_SCORE = 0.88;

  /**
   * Faces of fewer pixels across get low scores, so in the largest copy any that the detector gives
   * will do.
   */
  private static final int SMALL_FACE = 24;

  private final YuNet detector;
  private final int quarters;
  private final boolean largest;
  private final Layout turned;
  private final TileAxis across;
  private final TileAxis down;

  /**
   * Plans a pass over a copy of this layout.
   *
   * @param quarters how many quarter turns anticlockwise the copy is given
   * @param largest whether no larger copy is searched
   */
  FacePass(YuNet detector, Layout copy, int quarters, boolean largest) {
    this.detector = detector;
    this.quarters = quarters;
    this.largest = largest;
    this.turned = Orientation.anticlockwise(quarters).upright(copy);
    this.across = TileAxis.of(turned.width(), detector.model().shape().width());
    this.down = TileAxis.of(turned.height(), detector.model().shape().height());
  }

  private Layout tile() {
    return turned.sized(across.side(), down.side());
  }

  /** The time that it takes, counted in multiply-adds. */
  double work() {
    return across.count() * down.count() * detector.model().work(tile().pixels());
  }

  /** The memory that it takes besides the copy. */
  Footprint memory() {
    return detector
        .memory(tile().pixels())
        .plus(Footprint.offHeap(tile().bytes() + (quarters == 0 ? 0 : turned.bytes())));
  }

  /** Adds the copy's faces to the list, in the pixels of the picture. */
  void run(Image copy, Layout picture, FaceList found, Workers workers) {
    try (var store = new PixelStore()) {
      Image source = Orientation.anticlockwise(quarters).upright(copy, store, workers);
      // A tile that is larger than the copy stays black beyond it.
      Image tile = Image.blank(tile(), store);
      for (int row = 0; row < down.count(); row++) {
        for (int column = 0; column < across.count(); column++) {
          for (int y = 0; y < down.filled(); y++) {
            tile.row(y)
                .copyFrom(source.run(across.start(column), down.start(row) + y, across.filled()));
          }
          found.add(kept(detector.detect(tile, workers), column, row, picture));
        }
      }
    }
  }

  /** The likely faces that lie whole in their tile. */
  private List<Face> kept(List<Face> detections, int column, int row, Layout picture) {
    var filled = new Box(0, 0, across.filled(), down.filled());
    List<Face> faces = new ArrayList<>();
    for (Face face : detections) {
      Box box = face.box();
      if (isLikely(face)
          && box.overlap(filled) >= 1
          && !across.cuts(column, box.x(), box.width())
          && !down.cuts(row, box.y(), box.height())) {
        faces.add(
            new Face(
                inPicture(box.moved(across.start(column), down.start(row)), picture),
                face.score()));
      }
    }
    return faces;
  }

  private boolean isLikely(Face face) {
    return quarters == 0
        ? face.score() >= LEAST_SCORE || (largest && face.box().width() < SMALL_FACE)
        : face.score() >= LEAST_TURNED_SCORE;
  }

  private Box inPicture(Box box, Layout picture) {
    Orientation back = Orientation.anticlockwise(-quarters & 3);
    Layout copy = back.upright(turned);
    Coverage part = back.upright(new Coverage(box.x(), box.y(), box.width(), box.height()), turned);
    return new Box(part.left(), part.top(), part.width(), part.height())
        .scaled((double) picture.width() / copy.width(), (double) picture.height() / copy.height());
  }
}
