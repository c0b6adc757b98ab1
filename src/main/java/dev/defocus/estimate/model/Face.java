package dev.defocus.estimate.model;

import dev.defocus.lens.optics.Box;
import java.util.Comparator;

/**
 * A face that a model has found.
 *
 * @param box from the forehead to the chin, in pixels of the upright picture, beyond which it may
 *     reach
 * @param score the model's confidence, from 0 to 1
 */
public record Face(Box box, double score) {
  public static final Comparator<Face> LARGEST_FIRST =
      Comparator.comparingDouble(face -> -face.box().area());
}
