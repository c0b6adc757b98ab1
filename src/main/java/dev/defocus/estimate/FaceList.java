package dev.defocus.estimate;

import dev.defocus.estimate.model.Face;
import dev.defocus.estimate.model.ModelFile;
import dev.defocus.lens.optics.Box;
import dev.defocus.work.Checkpoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Collects detections, and keeps each face once. */
final class FaceList {
  /** The most faces in a picture. A model that finds more is taken to be broken. */
  static final int MOST_FACES = 5000;

  /** The heap that one face takes. */
  static final long FACE_BYTES = 100;

  /** Two boxes show one face if they share so much of the smaller one. */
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
    return distinct(found).stream().sorted(Face.LARGEST_FIRST).toList();
  }

  /** Each face gets the box round all its detections, so that none of it is left out. */
  private List<Face> distinct(List<Face> detections) {
    List<Face> kept = new ArrayList<>();
    for (Face face :
        detections.stream().sorted(Comparator.comparingDouble(each -> -each.score())).toList()) {
      Checkpoint.pass();
      OptionalInt same =
          IntStream.range(0, kept.size())
              .filter(i -> isSameFace(kept.get(i).box(), face.box()))
              .findFirst();
      if (same.isPresent()) {
        Face surer = kept.get(same.getAsInt());
        kept.set(same.getAsInt(), new Face(surer.box().union(face.box()), surer.score()));
      } else if (kept.size() < MOST_FACES) {
        kept.add(face);
      } else {
        throw model.broken("it finds over " + MOST_FACES + " faces in this picture");
      }
    }
    return kept;
  }

  /** A much larger box that is less sure may be another face, behind the first. */
  private static boolean isSameFace(Box surer, Box other) {
    return other.size() <= 2 * surer.size()
        && surer.overlap(other) >= SAME_FACE * Math.min(surer.area(), other.area());
  }
}
