package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.optics.Highlights;

/**
 * The light that one lamp lost.
 *
 * @param peak the light of each channel that is added at the core's centre for an extra gain of 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Lamp(Core core, float[] peak) {
  /** What the shoulder may add to a pixel is left free below the greatest gain. */
  private static final double MOST_PEAK =
      0.95 * Highlights.AUTO.greatestGain() / Highlights.AUTO.extraGain(Double.POSITIVE_INFINITY);

  /** A lamp that adds as much light as so many white pixels have, for an extra gain of 1. */
  static Lamp of(Core core, float[] colour, double pixels) {
    float[] peak = colour.clone();
    float scale = (float) Math.min(MOST_PEAK, pixels / core.totalWeight());
    for (int c = 0; c < peak.length; c++) {
      peak[c] *= scale;
    }
    return new Lamp(core, peak);
  }

  Region box() {
    return core.box();
  }

  /** Adds the light that falls in a run of pixels. */
  void add(float extra, int x, int y, int length, float[][] planes, int at) {
    Region box = core.box();
    if (y < box.y() || y >= box.bottom()) {
      return;
    }
    for (int u = Math.max(x, box.x()); u < Math.min(x + length, box.right()); u++) {
      float weight = extra * core.weight(u, y);
      for (int c = 0; c < peak.length; c++) {
        planes[c][at + u - x] += weight * peak[c];
      }
    }
  }
}
