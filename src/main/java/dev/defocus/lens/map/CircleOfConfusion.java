package dev.defocus.lens.map;

import dev.defocus.image.Layout;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Camera;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.reading.NormalisedMap;
import java.util.Objects;

/**
 * The function from a depth to the size of its blur.
 *
 * @param focus the depth that is sharp, where 0 is the map's far end and 1 its near end
 * @param range how far from the focus a depth is still sharp
 * @param gain the fraction of the radius that each unit of depth beyond the range adds
 * @param foreground the factor on the blur in front of the focus
 */
public record CircleOfConfusion(float focus, float range, float gain, float foreground) {
  /** The function for a map, whose focus at a point is read from {@code fitted}. */
  public static CircleOfConfusion of(
      BlurMode.DepthMap mode, NormalisedMap map, FittedMap fitted, Layout image, double radius) {
    Camera camera = mode.camera();
    NormalisedMap.Dioptres ends =
        Objects.requireNonNullElse(map.dioptres(), new NormalisedMap.Dioptres(0, 1));
    // A map with a single distance is 1 everywhere, so any span other than 0 will do.
    double span = ends.near() > ends.far() ? ends.near() - ends.far() : 1;
    double focus =
        switch (mode.focus()) {
          case Focus.AtDepth at -> at.depth();
          case Focus.Point at -> fitted.at(at.orCentre());
          case Focus.AtDistance at -> 1 + (1 / at.metres() - ends.near()) / span;
        };
    double gain = camera == null ? 1 : camera.pixelsPerDioptre(image) * span / radius;
    return new CircleOfConfusion(
        finite(focus), (float) mode.range(), finite(gain), (float) mode.foreground());
  }

  /** The signed blur as a fraction of the radius, from -1 behind the focus to 1 in front of it. */
  public float defocus(float depth) {
    return Math.min(1, Math.max(-1, unlimited(depth)));
  }

  /** The same, before the radius limits it. */
  public float unlimited(float depth) {
    float offset = depth - focus;
    return gain * (foreground * Math.max(0, offset - range) + Math.min(0, offset + range));
  }

  private static float finite(double value) {
    return (float) Math.clamp(value, -1e18, 1e18);
  }
}
