package dev.defocus.lens.layers;

import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.light.Samples;

/**
 * The arithmetic of compositing layers, for one run of pixels. Each {@code codes} is a run of the
 * {@link LevelPlane}, and starts at index 0. {@link VectorLayerLoops} does the same faster.
 */
sealed class LayerLoops permits VectorLayerLoops {
  /**
   * The least blurred coverage that light is divided by. Anything smaller is mostly the kernel's
   * ripple.
   */
  static final float FAINT = 2e-4f;

  /**
   * The coverage below which an occluded layer fades out. A handful of visible pixels would
   * otherwise be magnified into streaks.
   */
  static final float FAINT_IF_HIDDEN = 0.25f;

  /** The planes of a run of pixels, which starts at index {@code at} in each. */
  @SuppressWarnings("ArrayRecordComponent") // A view, never compared.
  record Run(float[][] planes, int at) {}

  static LayerLoops of(boolean vectors) {
    return vectors ? VectorLayerLoops.create() : new LayerLoops();
  }

  /** How much each pixel counts in a layer, if a fringe pixel has at least this weight. */
  void share(short[] codes, int length, int layer, float leastWeight, float[] into) {
    for (int i = 0; i < length; i++) {
      float weight = Math.max(LevelPlane.weight(codes[i]), leastWeight);
      into[i] = weight * Math.max(0, 1 - Math.abs(LevelPlane.level(codes[i]) - layer));
    }
  }

  /** How much of each pixel does not count in a layer or behind it. */
  void inFront(short[] codes, int length, int layer, float leastWeight, float[] into) {
    for (int i = 0; i < length; i++) {
      float level = LevelPlane.level(codes[i]);
      float weight = Math.max(LevelPlane.weight(codes[i]), leastWeight);
      // A fringe pixel has its low weight only in its own layers. For nearer layers it counts fully
      // as background.
      float whollyBehind = Samples.unit(1 + LevelPlane.PARTS * (layer - 1 - level));
      into[i] = 1 - Math.max(weight, whollyBehind) * Samples.unit(layer + 1 - level);
    }
  }

  /** Multiplies the light by weights, and copies the weights into the plane after it. */
  void weigh(Run light, int channels, float[] weights, int length) {
    Samples.weigh(light.planes, channels, light.at, weights, length);
  }

  /**
   * Composites a layer over the canvas, from pixel {@code first} up to {@code end}.
   *
   * @param blurred the layer's light, and in plane {@code channels} its coverage
   * @param hidden what {@link #inFront} gives, blurred
   */
  void over(
      Run blurred,
      Run hidden,
      short[] codes,
      int layer,
      Run canvas,
      int channels,
      int first,
      int end) {
    for (int i = first; i < end; i++) {
      float coverage = blurred.planes[channels][blurred.at + i];
      float withAllBehind =
          Math.max(Math.max(1 - hidden.planes[0][hidden.at + i], Math.abs(coverage)), FAINT);
      // A layer that fades out still hides what is behind it. The gap that it leaves is filled when
      // the canvas is divided by its coverage.
      float through = 1 - coverage / withAllBehind;
      float fading =
          FAINT_IF_HIDDEN
              * Samples.unit(LevelPlane.level(codes[i]) - layer)
              * LevelPlane.weight(codes[i]);
      float scale = 1 / Math.max(withAllBehind, fading);
      for (int p = 0; p <= channels; p++) {
        float[] below = canvas.planes[p];
        below[canvas.at + i] =
            below[canvas.at + i] * through + blurred.planes[p][blurred.at + i] * scale;
      }
    }
  }

  /**
   * Divides the canvas's light by its coverage into other planes, from pixel {@code first} up to
   * {@code end}, and returns whether every coverage is at least {@code least}.
   */
  boolean divide(Run canvas, int channels, float least, float[][] into, int first, int end) {
    boolean covered = true;
    for (int i = first; i < end; i++) {
      float coverage = canvas.planes[channels][canvas.at + i];
      covered &= coverage >= least;
      for (int c = 0; c < channels; c++) {
        into[c][i] = canvas.planes[c][canvas.at + i] * (1 / coverage);
      }
    }
    return covered;
  }
}
