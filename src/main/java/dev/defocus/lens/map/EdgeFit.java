package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.light.Samples;

/**
 * Moves the edges of an enlarged map onto the image's outlines. The samples in the flat areas on
 * either side of an edge give each side's colour, and a pixel is assigned to the side whose colour
 * it has. Where both sides have the same colour, the interpolated edge is kept.
 *
 * @param soft whether a pixel may belong partly to each side, as in a matte but not in a depth map
 */
record EdgeFit(Image image, Patch samples, MapAxis across, MapAxis down, boolean soft) {
  /** How many samples to each side of a cell are consulted. */
  static final int REACH = 5;

  /** The least step between neighbouring samples that can be an edge. */
  private static final float STEP = 0.03f;

  /** The variance that noise alone gives a stored value. */
  private static final float NOISE = 4e-4f;

  /**
   * The bias that assigns mixed pixels to the near side, whose outline would be jagged without
   * them.
   */
  private static final float NEAR_BIAS = 0.4f;

  /** The weighted mean colour, colour variance and map value of one side of an edge. */
  private static final class Side {
    final float[] colour = new float[SampleColours.COUNT];
    float squares;
    float weight;
    float value;

    /** Adds a sample, given a row of {@link SampleColours} and its column there. */
    void add(float sample, float[] colours, int column, float share) {
      for (int c = 0; c < SampleColours.COUNT; c++) {
        float seen = colours[SampleColours.COUNT * column + c];
        colour[c] += share * seen;
        squares += share * seen * seen;
      }
      weight += share;
      value += share * sample;
    }

    void finish() {
      value /= weight;
      squares /= weight;
      for (int c = 0; c < colour.length; c++) {
        colour[c] /= weight;
        squares -= colour[c] * colour[c];
      }
    }
  }

  /** Corrects {@code fitted}. Cell (i, j) lies between samples i and i + 1, and j and j + 1. */
  void refine(Region cells, Patch fitted) {
    if (samples.spread() < STEP) {
      return;
    }
    Patch slopes = slopes();
    var colours = new SampleColours(image, samples.area(), across, down);
    for (int j = cells.y(); j < cells.bottom(); j++) {
      float[] above = slopes.greatestAround(j, 2);
      float[] below = slopes.greatestAround(j + 1, 2);
      Samples.keepGreater(above, below, above.length);
      for (int i = cells.x(); i < cells.right(); i++) {
        int column = i - samples.area().x();
        float steepest =
            Math.max(above[Math.max(column, 0)], above[Math.min(column + 1, above.length - 1)]);
        if (steepest >= STEP) {
          refineCell(i, j, slopes, colours, steepest, fitted);
        }
      }
    }
  }

  /** Each sample's greatest step to a neighbour. */
  private Patch slopes() {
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

  private void refineCell(
      int i, int j, Patch slopes, SampleColours colours, float steepest, Patch fitted) {
    Region window =
        new Region(i + 1 - REACH, j + 1 - REACH, 2 * REACH, 2 * REACH).within(samples.area());
    int left = window.x() - samples.area().x();
    float least = 1;
    float most = 0;
    for (int v = window.y(); v < window.bottom(); v++) {
      float[] values = samples.row(v);
      for (int n = left; n < left + window.width(); n++) {
        least = values[n] < least ? values[n] : least;
        most = values[n] > most ? values[n] : most;
      }
    }
    var far = new Side();
    var near = new Side();
    for (int v = window.y(); v < window.bottom(); v++) {
      float[] values = samples.row(v);
      float[] steps = slopes.row(v);
      float[] seen = colours.row(v);
      for (int n = left, u = window.x(); u < window.right(); n++, u++) {
        if (steps[n] < steepest / 4) {
          float distance = (u - i - 0.5f) * (u - i - 0.5f) + (v - j - 0.5f) * (v - j - 0.5f);
          (values[n] > (least + most) / 2 ? near : far).add(values[n], seen, n, 1 / (2 + distance));
        }
      }
    }
    // Without a flat area on both sides, this is a slope or a thin line, and it is left alone.
    if (far.weight > 0 && near.weight > 0) {
      far.finish();
      near.finish();
      float slope =
          Math.max(
              Math.max(slopes.at(i, j), slopes.at(i + 1, j)),
              Math.max(slopes.at(i, j + 1), slopes.at(i + 1, j + 1)));
      assign(i, j, far, near, slope < steepest / 16, fitted);
    }
  }

  private void assign(int i, int j, Side far, Side near, boolean level, Patch fitted) {
    int colours = image.channels().colours();
    float contrast = 1e-12f;
    for (int c = 0; c < colours; c++) {
      contrast += (near.colour[c] - far.colour[c]) * (near.colour[c] - far.colour[c]);
    }
    float variance = far.squares + near.squares + colours * NOISE;
    float trust = Math.clamp(1.2f * contrast / (contrast + 2 * variance) - 0.1f, 0, 1);
    Region area = fitted.area();
    int right = Math.min(area.right(), across.pixelFrom(i + 1));
    int bottom = Math.min(area.bottom(), down.pixelFrom(j + 1));
    for (int y = Math.max(area.y(), down.pixelFrom(j)); y < bottom; y++) {
      float[] row = fitted.row(y);
      for (int x = Math.max(area.x(), across.pixelFrom(i)); x < right; x++) {
        float likeness = 0;
        for (int c = 0; c < colours; c++) {
          float value = image.get(image.layout().index(x, y) + c);
          likeness += (value - far.colour[c]) * (near.colour[c] - far.colour[c]) / contrast;
        }
        float interpolated = row[x - area.x()];
        float chosen = choose(interpolated, likeness, trust, far.value, near.value);
        // A pixel in a flat area keeps its own depth unless it changes sides. A pixel next to an
        // edge takes its side's mean, because enlarged maps ring there.
        boolean stays =
            level && !soft && 2 * Math.abs(chosen - interpolated) < near.value - far.value;
        row[x - area.x()] = stays ? interpolated : chosen;
      }
    }
  }

  /**
   * The map value for one pixel. {@code likeness} is 0 at the far side's colour and 1 at the near
   * side's.
   */
  private float choose(float interpolated, float likeness, float trust, float far, float near) {
    if (soft) {
      float seen = Samples.mix(far, near, Math.clamp(1.2f * likeness - 0.1f, 0, 1));
      return Samples.mix(interpolated, seen, trust * trust);
    }
    float expected = Math.clamp((interpolated - far) / (near - far), 0, 1);
    return Samples.mix(expected, Math.clamp(likeness, 0, 1), trust) + NEAR_BIAS * trust > 0.5f
        ? near
        : far;
  }
}
