package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;

/** A value from 0 to 1 for every pixel of an image, computed a patch at a time. */
public interface DepthField {
  /** How the field's steps lie on the picture's outlines. */
  enum Edges {
    /** It has no steps, so nothing hides anything. */
    NONE,
    /** They may miss by a few pixels, as a model's or a phone's do. */
    LOOSE,
    /** They are right to the pixel, as a renderer's are. */
    EXACT
  }

  /** The values for a region that lies in the image. */
  Patch read(Region region);

  float least();

  float most();

  Edges edges();

  /** How many pixels its edges may be expected to miss the image's by. */
  int uncertainty();
}
