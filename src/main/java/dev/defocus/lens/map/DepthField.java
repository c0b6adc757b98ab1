package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import java.util.function.Supplier;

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

  /** The same, with the caller's choice for each pixel that an outline runs through. */
  default Patch read(Region region, MixedDepths mixed) {
    return read(region);
  }

  /** Settles the pixels that have two depths. Those of one row come from left to right. */
  @FunctionalInterface
  interface MixedDepths {
    /** Gives each pixel to the side that covers most of it. */
    MixedDepths MAJORITY = (_, _, near, far, coverage, _) -> coverage > 0.5f ? near : far;

    /**
     * The depth to store for a pixel.
     *
     * @param coverage the near side's share of the pixel's area
     * @param light gives the near side's share of the light in each of three colours
     */
    float settle(int x, int y, float near, float far, float coverage, Supplier<float[]> light);
  }

  float least();

  float most();

  Edges edges();

  /** The number of pixels by which the depth edges may miss the picture's outlines. */
  int uncertainty();
}
