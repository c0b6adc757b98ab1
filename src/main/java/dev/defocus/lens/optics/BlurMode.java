package dev.defocus.lens.optics;

import dev.defocus.image.Layout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What says where to blur. */
public sealed interface BlurMode {
  /** A guide that needs a second picture. */
  sealed interface Mapped extends BlurMode {
    /** Whether black and white swap their meanings. */
    boolean invert();
  }

  /**
   * White is near, unless the map holds distances. Depths within {@code range} of the focus are
   * sharp.
   *
   * @param camera the lens that decides each pixel's blur, or null for a share of the radius
   */
  record DepthMap(
      Focus focus, double range, boolean invert, DepthType type, @Nullable Camera camera)
      implements Mapped {
    public DepthMap(Focus focus, double range, boolean invert) {
      this(focus, range, invert, DepthType.AUTO, null);
    }
  }

  /** White, or opaque where the image has transparency, is the sharp subject. */
  record Mask(boolean invert) implements Mapped {}

  /**
   * Parts of the picture that are blurred, or that alone stay sharp if inverted.
   *
   * @param relative whether the boxes are in fractions of the image rather than in pixels
   * @param feather how many pixels beyond a part its effect takes to fade
   */
  record Regions(List<Box> boxes, boolean relative, Box.Shape shape, double feather, boolean invert)
      implements BlurMode {
    public List<Box> inPixels(Layout image) {
      return relative
          ? boxes.stream().map(box -> box.scaled(image.width(), image.height())).toList()
          : boxes;
    }
  }

  /** A sharp line, so many degrees clockwise from level. What lies under a level one is nearer. */
  record Tilt(double degrees, Focus.AtPoint through, double range) implements BlurMode {}
}
