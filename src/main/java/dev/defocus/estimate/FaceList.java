package dev.defocus.estimate;

import dev.defocus.estimate.model.Face;
import dev.defocus.estimate.model.ModelFile;
import dev.defocus.lens.optics.Box;
import dev.defocus.work.Checkpoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects detections, and keeps each face once. */
final class FaceList {
  /** The most faces in a picture. A model that finds more is taken to be broken. */
  static final int MOST_FACES = 5000;

  /** The heap that one face takes. */
  static final long FACE_BYTES = 100;

  /** A box with this share of its area within a surer one shows the same face. */
  private static final double SAME_FACE = 0.5;

  private final ModelFile model;
  private final List<Face> found = new ArrayList<>();

  FaceList(ModelFile model) {
    this.model = model;
  }

  /**
   * Adds one tile's detections. A face is found at several scales, and so may be held several
   * times.
   */
  void add(List<Face> detections) {
    found.addAll(distinct(detections));
    if (found.size() > 2 * MOST_FACES) {
      List<Face> fewer = distinct(found);
      found.clear();
      found.addAll(fewer);
    }
  }

  /** The faces, from the largest down. */
  List<Face> faces() {
    return distinct(found).stream()
        .sorted(Comparator.comparingDouble(face -> -face.box().area()))
        .toList();
  }

  /**
   * A box is dropped only for one that covers most of it, so a small box never hides a large face.
   */
  private List<Face> distinct(List<Face> detections) {
    List<Face> kept = new ArrayList<>();
    for (Face face :
        detections.stream().sorted(Comparator.comparingDouble(each -> -each.score())).toList()) {
      Checkpoint.pass();
      Box box = face.box();
      if (kept.stream().noneMatch(surer -> surer.box().overlap(box) >= SAME_FACE * box.area())) {
        kept.add(face);
      }
      if (kept.size() > MOST_FACES) {
        throw model.broken("it finds over " + MOST_FACES + " faces in this picture");
      }
    }
    return kept;
  }
}
