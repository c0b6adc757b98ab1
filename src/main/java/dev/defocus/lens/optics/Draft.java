package dev.defocus.lens.optics;

import dev.defocus.image.Layout;
import java.util.Optional;

/**
 * The sizes of a job that shrinks its picture first and blurs it afterwards.
 *
 * @param source the picture at its full size
 * @param working the size at which it is blurred, which is a whole multiple of the result's before
 *     any crop
 */
public record Draft(Layout source, Layout working) {
  /** Shrinking by less saves little, and the shrunk floats would outweigh a full-size result. */
  private static final double LEAST_SCALE = 2;

  /** The longer side, in pixels, below which blurring at an even smaller size saves nothing. */
  private static final int LEAST_SIDE = 300;

  /** The most that rounding the result's sides may stretch a kernel, as a ratio. */
  private static final double MOST_STRETCH = 1.1;

  /**
   * Beyond this, a decoder's averaging darkens foliage by about two levels, and saves little time.
   */
  private static final int MOST_DECODING_REDUCTION = 4;

  /** Empty if the result is too large for a draft to help, or too thin to keep its proportions. */
  public static Optional<Draft> of(Layout source, Crop result) {
    if (result.scaledWidth() > source.width() || result.scaledHeight() > source.height()) {
      return Optional.empty();
    }
    int width = (int) result.scaledWidth();
    int height = (int) result.scaledHeight();
    int times = Math.ceilDiv(LEAST_SIDE, Math.max(width, height));
    var draft = new Draft(source, source.sized(times * width, times * height));
    double least = Math.min(draft.scaleX(), draft.scaleY());
    double most = Math.max(draft.scaleX(), draft.scaleY());
    return most >= LEAST_SCALE && most <= MOST_STRETCH * least
        ? Optional.of(draft)
        : Optional.empty();
  }

  private double scaleX() {
    return (double) source.width() / working.width();
  }

  private double scaleY() {
    return (double) source.height() / working.height();
  }

  /** How many pixels of the source lie along a side of one working pixel. */
  public double scale() {
    return Math.sqrt(scaleX() * scaleY());
  }

  /**
   * The most by which a decoder may reduce each side. A decoder averages stored values and not
   * light, which darkens fine detail, so some of the shrinking is left to the lens. Highlights and
   * gamma depend on single bright pixels, which that averaging would dim, and automatic grain on
   * noise, which it would hide among fine detail.
   */
  public int mostDecodingReduction(BlurOptions options) {
    boolean needsPixels =
        options.highlights().strength() > 0
            || options.gamma() != null
            || options.grain().equals(Grain.AUTO);
    return needsPixels ? 1 : (int) Math.clamp(scale() / LEAST_SCALE, 1, MOST_DECODING_REDUCTION);
  }

  /** The same job for a source of the working size. */
  public BlurSpec shrink(BlurSpec spec) {
    BlurOptions options = spec.options();
    BlurMode mode =
        options.mode() instanceof BlurMode.Regions regions ? shrink(regions) : options.mode();
    return spec.with(
        working, options.with(mode).with(new Radius.Absolute(spec.radius() / scale())));
  }

  private BlurMode.Regions shrink(BlurMode.Regions regions) {
    return new BlurMode.Regions(
        regions.inPixels(source).stream()
            .map(box -> box.scaled(1 / scaleX(), 1 / scaleY()))
            .toList(),
        false,
        regions.shape(),
        regions.feather() / scale(),
        regions.falloff(),
        regions.invert(),
        regions.fill(),
        regions.proportional());
  }
}
