package dev.defocus.lens.optics;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import java.util.Optional;

/**
 * The size of a result, and how the picture fills it.
 *
 * @param positionX how much of what a crop throws away lies on its left, from 0 to 1
 * @param positionY the same for what lies above it
 */
public record Framing(int width, int height, Fit fit, double positionX, double positionY) {
  public static final Framing NONE = inside(Integer.MAX_VALUE, Integer.MAX_VALUE);

  /** How a picture meets a width and a height. */
  public enum Fit {
    /** The whole picture, shrunk if it is wider or higher. */
    INSIDE,
    /** Exactly that size, cut from the picture. */
    COVER,
    /** The same as a backdrop, with the whole sharp picture in its middle. */
    PAD
  }

  public static Framing inside(int width, int height) {
    return new Framing(width, height, Fit.INSIDE, 0.5, 0.5);
  }

  /** The part of the blurred picture that the result shows. */
  public Crop crop(Layout picture) {
    if (fit == Fit.INSIDE) {
      return Crop.whole(
          width >= picture.width() && height >= picture.height() ? picture : contained(picture));
    }
    long across = Math.max(width, scaled(picture.width(), height, picture.height()));
    long down = Math.max(height, scaled(picture.height(), width, picture.width()));
    return new Crop(
        across,
        down,
        Math.round((across - width) * positionX),
        Math.round((down - height) * positionY),
        width,
        height);
  }

  /** Where the sharp picture lies in the result, if the result is padded. */
  public Optional<Region> inset(Layout picture) {
    if (fit != Fit.PAD) {
      return Optional.empty();
    }
    Layout size = contained(picture);
    return Optional.of(
        new Region(
            (width - size.width()) / 2, (height - size.height()) / 2, size.width(), size.height()));
  }

  /** The picture at the largest size that fits inside. */
  private Layout contained(Layout picture) {
    return picture.sized(
        Math.clamp(scaled(picture.width(), height, picture.height()), 1, width),
        Math.clamp(scaled(picture.height(), width, picture.width()), 1, height));
  }

  private static long scaled(int side, int to, int from) {
    return Math.round((double) side * to / from);
  }
}
