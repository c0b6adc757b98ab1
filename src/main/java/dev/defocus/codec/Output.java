package dev.defocus.codec;

import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * How a result is to be written.
 *
 * @param depth the depth asked for, or null for the input's as far as the format holds it
 * @param background the sRGB colour, as 0xRRGGBB, behind transparency that the format cannot hold
 */
public record Output(OutputFormat format, @Nullable Depth depth, int quality, int background) {
  /** The layout that the blur should produce from a source's. */
  public Layout layoutFor(Layout source) {
    Depth wanted = depth == null ? source.depth() : depth;
    return source.with(
        format.holds(wanted) ? wanted : format.holds(Depth.SHORT) ? Depth.SHORT : Depth.BYTE);
  }

  /** An empty image for the blur to fill. */
  public Image blankFor(Image source, PixelStore store) {
    return source.blankLike(layoutFor(source.layout()), store);
  }

  /** The blurred image with the channels that the format holds. */
  public Image fit(Image blurred, PixelStore store, Workers workers) {
    return format == OutputFormat.JPEG && blurred.channels().hasAlpha()
        ? store.replace(blurred, Flattening.flatten(blurred, background, store, workers))
        : blurred;
  }
}
