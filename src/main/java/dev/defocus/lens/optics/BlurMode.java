package dev.defocus.lens.optics;

import dev.defocus.image.Layout;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Which parts of the picture are blurred, and how much. */
public sealed interface BlurMode {
  /** This mode with the supplied point, if its focus is automatic and there is one. */
  default BlurMode withAutoFocus(Supplier<Optional<Focus.AtPoint>> stated) {
    return this;
  }

  /** Whether the point to focus on is still to be chosen. */
  default boolean hasAutoFocus() {
    return !withAutoFocus(() -> Optional.of(Focus.AtPoint.CENTRE)).equals(this);
  }

  /** Whether no trace of some pixels may show, as one would if the picture were shrunk first. */
  default boolean hides() {
    return false;
  }

  /** Every pixel is blurred by the whole radius. */
  record Uniform() implements BlurMode {}

  /** A mode that needs a second picture, which is called its map. */
  sealed interface Mapped extends BlurMode {
    /** Whether black and white swap their meanings. */
    boolean invert();
  }

  /**
   * The blur grows with the distance from the focus in a depth map, where white is near unless the
   * map holds distances. Depths within {@code range} of the focus are sharp.
   *
   * @param camera the lens that decides each pixel's blur, or null to scale the radius by the
   *     difference in depth
   * @param ends the map's values that count as nearest and farthest, or null for its own extremes
   * @param foreground the factor on the blur radius in front of the focus
   * @param masked whether a mask comes as a second map, whose subject stays sharp at any depth
   */
  record DepthMap(
      Focus focus,
      double range,
      boolean invert,
      DepthType type,
      @Nullable Camera camera,
      @Nullable DepthRange ends,
      double foreground,
      boolean masked)
      implements Mapped {
    public DepthMap(Focus focus, double range, boolean invert) {
      this(focus, range, invert, DepthType.AUTO, null, null, 1, false);
    }

    @Override
    public DepthMap withAutoFocus(Supplier<Optional<Focus.AtPoint>> stated) {
      Optional<Focus.AtPoint> point = focus instanceof Focus.Auto ? stated.get() : Optional.empty();
      return point.isEmpty()
          ? this
          : new DepthMap(point.get(), range, invert, type, camera, ends, foreground, masked);
    }
  }

  /**
   * A mask keeps its subject sharp. The subject is white, or opaque if the mask has transparency.
   */
  record Mask(boolean invert) implements Mapped {}

  /**
   * Parts of the picture that are blurred, or that alone stay sharp if inverted.
   *
   * @param relative whether the boxes are in fractions of the image rather than in pixels
   * @param feather how many pixels beyond a part its effect takes to fade
   * @param fill an sRGB colour as 0xRRGGBB to paint the parts with, or null to blur them
   * @param proportional whether only the largest part gets the whole radius, and each other a share
   *     by its size
   */
  record Regions(
      List<Box> boxes,
      boolean relative,
      Box.Shape shape,
      double feather,
      Falloff falloff,
      boolean invert,
      @Nullable Integer fill,
      boolean proportional)
      implements BlurMode {
    /** How the effect ends across the feather. */
    public enum Falloff {
      /** The whole blur is mixed with the sharp picture. */
      FADE,
      /** The radius shrinks. */
      RADIUS
    }

    public Regions(
        List<Box> boxes, boolean relative, Box.Shape shape, double feather, boolean invert) {
      this(boxes, relative, shape, feather, Falloff.FADE, invert, null, false);
    }

    @Override
    public boolean hides() {
      return fill != null;
    }

    /** The same treatment for other boxes, which are in pixels. */
    public Regions with(List<Box> others) {
      return with(others, false);
    }

    public Regions with(List<Box> others, boolean inFractions) {
      return new Regions(others, inFractions, shape, feather, falloff, invert, fill, proportional);
    }

    public List<Box> inPixels(Layout image) {
      return relative
          ? boxes.stream().map(box -> box.scaled(image.width(), image.height())).toList()
          : boxes;
    }
  }

  /**
   * A tilt-shift blur, whose sharp line is rotated clockwise from horizontal by {@code degrees}. At
   * 0 degrees, the part below the line is nearer.
   *
   * @param span the distance from the nearest depth to the farthest, as a fraction of the image's
   *     shorter side
   */
  record Tilt(double degrees, Focus.Point through, double range, double foreground, double span)
      implements BlurMode {
    public Tilt(double degrees, Focus.Point through, double range, double foreground) {
      this(degrees, through, range, foreground, 1);
    }

    @Override
    public Tilt withAutoFocus(Supplier<Optional<Focus.AtPoint>> stated) {
      Optional<Focus.AtPoint> point =
          through instanceof Focus.Auto ? stated.get() : Optional.empty();
      return point.isEmpty() ? this : new Tilt(degrees, point.get(), range, foreground, span);
    }
  }
}
