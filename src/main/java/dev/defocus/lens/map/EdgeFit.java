package dev.defocus.lens.map;

import static dev.defocus.lens.map.OutlineModel.FAR;
import static dev.defocus.lens.map.OutlineModel.INSIDE;
import static dev.defocus.lens.map.OutlineModel.NEAR;
import static dev.defocus.lens.map.OutlineModel.STEEPEST;
import static dev.defocus.lens.map.OutlineModel.STRENGTH;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Mattes the edges of an enlarged map against the picture. Every second sample near an edge gets an
 * {@link OutlineModel}, and each pixel is judged by the models around it. An instance serves one
 * patch.
 */
final class EdgeFit {
  /** The distance between two models, in samples. */
  private static final int SPACING = 2;

  /** How many samples to each side of a cell are consulted. */
  static final int REACH = OutlineModel.REACH + SPACING;

  /** A pixel with less coverage by one side than this belongs wholly to the other. */
  private static final float LEAST_PART = 0.02f;

  private final MapAxis across;
  private final MapAxis down;
  private final Patch slopes;
  private final OutlineModel models;
  private final PixelMatte matte;
  private final DepthField.@Nullable MixedDepths mixed;
  private final float[] left = new float[OutlineModel.SIZE];
  private final float[] right = new float[OutlineModel.SIZE];

  /**
   * Prepares for the area of the samples.
   *
   * @param mixed what settles a pixel that lies on both sides, or null if the map is a mask, in
   *     which such a pixel is grey
   */
  EdgeFit(
      PixelLight light,
      Patch samples,
      MapAxis across,
      MapAxis down,
      DepthField.@Nullable MixedDepths mixed) {
    this.across = across;
    this.down = down;
    this.mixed = mixed;
    this.slopes = slopes(samples);
    this.models =
        new OutlineModel(samples, slopes, new SampleColours(light, samples.area(), across, down));
    this.matte = new PixelMatte(light, across.scale(), down.scale());
  }

  /** Corrects {@code fitted}. Cell (i, j) lies between samples i and i + 1, and j and j + 1. */
  void refine(Region cells, Patch fitted) {
    int first = Math.floorDiv(cells.x(), SPACING) * SPACING;
    int count = Math.ceilDiv(cells.right() - first, SPACING) + 1;
    int j = Math.floorDiv(cells.y(), SPACING) * SPACING;
    float[][] above = modelRow(first, count, j);
    for (; j < cells.bottom(); j += SPACING) {
      Checkpoint.pass();
      float[][] below = modelRow(first, count, j + SPACING);
      for (int n = 0; n + 1 < count; n++) {
        if (above[n][STRENGTH]
                + above[n + 1][STRENGTH]
                + below[n][STRENGTH]
                + below[n + 1][STRENGTH]
            > 0) {
          refineBlock(
              first + n * SPACING,
              j,
              new float[][] {above[n], above[n + 1], below[n], below[n + 1]},
              fitted);
        }
      }
      above = below;
    }
  }

  private float[][] modelRow(int first, int count, int j) {
    float[] steepest = slopes.greatestAround(j, OutlineModel.EDGE_REACH);
    float[][] row = new float[count][];
    for (int n = 0; n < count; n++) {
      int i = first + n * SPACING;
      row[n] =
          models.at(
              i, j, steepest[Math.clamp(i - (long) slopes.area().x(), 0, steepest.length - 1)]);
    }
    return row;
  }

  /** Each sample's greatest step to a neighbour. */
  private static Patch slopes(Patch samples) {
    var slopes = new Patch(samples.area());
    for (int y = samples.area().y(); y < samples.area().bottom(); y++) {
      float[] row = samples.row(y);
      float[] above = samples.row(y - 1);
      float[] below = samples.row(y + 1);
      float[] slope = slopes.row(y);
      for (int i = 0; i < row.length; i++) {
        slope[i] = Math.max(Math.abs(row[i] - above[i]), Math.abs(row[i] - below[i]));
      }
      for (int i = 1; i < row.length; i++) {
        float step = Math.abs(row[i] - row[i - 1]);
        slope[i - 1] = step > slope[i - 1] ? step : slope[i - 1];
        slope[i] = step > slope[i] ? step : slope[i];
      }
    }
    return slopes;
  }

  /** Corrects the pixels between four models, of which the first lies at sample (i, j). */
  private void refineBlock(int i, int j, float[][] corners, Patch fitted) {
    Region block = pixels(i, j, SPACING).within(fitted.area());
    if (block.isEmpty() || isSettled(i, j, corners)) {
      return;
    }
    for (int y = block.y(); y < block.bottom(); y++) {
      int v = down.sampleBefore(y);
      float lower = (v - j + down.share(y)) / SPACING;
      Samples.mix(corners[0], corners[2], lower, left);
      Samples.mix(corners[1], corners[3], lower, right);
      float[] row = fitted.row(y);
      for (int u = i; u < i + SPACING; u++) {
        int from = Math.max(block.x(), across.pixelFrom(u));
        int to = Math.min(block.right(), across.pixelFrom(u + 1));
        float slope = slopeIn(u, v, 1);
        for (int x = from; x < to; x++) {
          int at = x - fitted.area().x();
          row[at] = refinePixel(x, y, (u - i + across.share(x)) / SPACING, slope, row[at]);
        }
      }
    }
  }

  private Region pixels(int i, int j, int cells) {
    int x = across.pixelFrom(i);
    int y = down.pixelFrom(j);
    return new Region(x, y, across.pixelFrom(i + cells) - x, down.pixelFrom(j + cells) - y);
  }

  /** The greatest slope at the corners of a square of cells. */
  private float slopeIn(int i, int j, int cells) {
    float most = 0;
    for (int v = j; v <= j + cells; v++) {
      for (int u = i; u <= i + cells; u++) {
        most = Math.max(most, slopes.at(u, v));
      }
    }
    return most;
  }

  /** Whether a block is level and too far from the edge for any pixel to change. */
  private boolean isSettled(int i, int j, float[][] corners) {
    float slope = slopeIn(i, j, SPACING);
    boolean outside = true;
    boolean inside = true;
    for (float[] model : corners) {
      if (model[STRENGTH] > 0 && levelness(slope, model[STEEPEST] / model[STRENGTH]) < 1) {
        return false;
      }
      outside &= model[INSIDE] <= PixelMatte.BAND_END * model[STRENGTH];
      inside &= model[INSIDE] >= (1 - PixelMatte.BAND_END) * model[STRENGTH];
    }
    return outside || inside;
  }

  /** How far a cell is part of a level area and not of the edge, from 0 to 1. */
  private static float levelness(float slope, float steepest) {
    return PixelMatte.between(slope, 0.2f * steepest, 0.06f * steepest);
  }

  /** The value for a pixel that lies {@code along} the way from the left model to the right one. */
  private float refinePixel(int x, int y, float along, float slope, float value) {
    float strength = Samples.mix(left[STRENGTH], right[STRENGTH], along);
    if (strength < 1e-6f) {
      return value;
    }
    float[] model = matte.model;
    float ofRight = along / strength;
    float ofLeft = (1 - along) / strength;
    for (int n = 0; n < model.length; n++) {
      model[n] = ofLeft * left[n] + ofRight * right[n];
    }
    float near = model[NEAR];
    float far = model[FAR];
    float level = levelness(slope, model[STEEPEST]);
    float share = PixelMatte.between(value, far, near);
    // Where colours cannot decide, the edge is drawn in a little. Models and phones make subjects
    // too wide, and a sliver of sharp background shows more than a softened rim of the subject.
    if (mixed == null) {
      float coarse = PixelMatte.between(across.scale(), 2, 4) * (1 - level);
      float coverage = matte.coverage(x, y, Samples.mix(share, share * share, coarse));
      return Samples.unit(value + strength * (coverage - share) * (near - far));
    }
    boolean wasNear = share > 0.5f;
    float smooth = PixelMatte.between((share + model[INSIDE]) / 2, 0.25f, 0.8f);
    float expected = Samples.mix(smooth, wasNear ? 1 : 0, level);
    float coverage = matte.coverage(x, y, expected);
    // A level area keeps its own depths. An edge takes its side's mean, because maps ring there.
    near = Samples.mix(value, near, wasNear ? strength * (1 - level) : strength);
    far = Samples.mix(value, far, wasNear ? strength : strength * (1 - level));
    if (coverage < LEAST_PART || coverage > 1 - LEAST_PART) {
      return coverage < LEAST_PART ? far : near;
    }
    return mixed.settle(x, y, near, far, coverage, () -> matte.nearShares(x, y, coverage));
  }
}
