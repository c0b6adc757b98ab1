package dev.defocus.lens.optics;

import dev.defocus.image.Layout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which parts of the picture are blurred, and how much. */
public sealed interface BlurMode {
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
   */
  record DepthMap(
      Focus focus, double range, boolean invert, DepthType type, @Nullable Camera camera)
      implements Mapped {
    public DepthMap(Focus focus, double range, boolean invert) {
      this(focus, range, invert, DepthType.AUTO, null);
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
   */
  record Regions(List<Box> boxes, boolean relative, Box.Shape shape, double feather, boolean invert)
      implements BlurMode {
    public List<Box> inPixels(Layout image) {
      return relative
          ? boxes.stream().map(box -> box.scaled(image.width(), image.height())).toList()
          : boxes;
    }
  }

  /**
   * A tilt-shift blur, whose sharp line is rotated clockwise from horizontal by {@code degrees}. At
   * 0 degrees, the part below the line is nearer.
   */
  record Tilt(double degrees, Focus.AtPoint through, double range) implements BlurMode {}
}
