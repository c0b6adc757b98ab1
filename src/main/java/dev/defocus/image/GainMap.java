package dev.defocus.image;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What leads from an ordinary picture to its light above white.
 *
 * @param codes grey or RGB, stretched over the picture whatever its size
 */
public record GainMap(Image codes, Meaning meaning) {
  /**
   * What the codes stand for.
   *
   * @param curves for red, green and blue
   * @param primaries those in which the curves apply, where they are not sRGB's
   */
  public record Meaning(List<GainCurve> curves, @Nullable Primaries primaries)
      implements Serializable {

    public static Meaning of(GainCurve curve, @Nullable Primaries primaries) {
      return new Meaning(List.of(curve, curve, curve), primaries);
    }

    public double peak() {
      return curves.stream().mapToDouble(GainCurve::peak).max().orElseThrow();
    }
  }
}
