package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;

/** A value from 0 to 1 for every pixel of an image, computed a patch at a time. */
public interface DepthField {
  /** How closely the depth edges follow the outlines in the picture. */
  enum Edges {
    /** The field has no depth edges, so nothing is occluded. */
    NONE,
    /** The edges may miss by a few pixels, as those from a depth model or a phone do. */
    LOOSE,
    /** The edges are right to the pixel, as those from a renderer are. */
    EXACT
  }

  /** The values for a region that lies in the image. */
  Patch read(Region region);

  float least();

  float most();

  Edges edges();

  /** The number of pixels by which the depth edges may miss the picture's outlines. */
  int uncertainty();
}
