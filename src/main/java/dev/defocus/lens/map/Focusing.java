package dev.defocus.lens.map;

import dev.defocus.image.Layout;
import dev.defocus.lens.optics.Camera;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Guide;
import dev.defocus.lens.reading.GuideMap;
import java.util.Objects;

/**
 * How a depth becomes a blur.
 *
 * @param range how far from the focus a depth is still sharp
 * @param gain the share of the radius for each unit of depth beyond that
 */
public record Focusing(float focus, float range, float gain) {
  public static Focusing of(
      Guide.DepthMap guide, GuideMap map, FittedMap fitted, Layout image, double radius) {
    Camera camera = guide.camera();
    GuideMap.Dioptres ends =
        Objects.requireNonNullElse(map.dioptres(), new GuideMap.Dioptres(0, 1));
    // A map of one distance is 1 everywhere, which any span suits.
    double span = ends.near() > ends.far() ? ends.near() - ends.far() : 1;
    double focus =
        switch (guide.focus()) {
          case Focus.AtDepth at -> at.depth();
          case Focus.AtPoint at -> fitted.at(at);
          case Focus.AtDistance at -> 1 + (1 / at.metres() - ends.near()) / span;
        };
    double gain = camera == null ? 1 : camera.pixelsPerDioptre(image) * span / radius;
    return new Focusing(finite(focus), (float) guide.range(), finite(gain));
  }

  /** The share of the radius, from -1 behind the focus to 1 in front of it. */
  public float defocus(float depth) {
    float offset = depth - focus;
    float beyond = offset - Math.min(range, Math.max(-range, offset));
    return Math.min(1, Math.max(-1, beyond * gain));
  }

  private static float finite(double value) {
    return (float) Math.clamp(value, -1e18, 1e18);
  }
}
