package dev.defocus.lens.optics;

import dev.defocus.image.Layout;

/**
 * How an image is shown, if not all of it is or its pixels are not square. A caller's options speak
 * of what is shown, and the lens takes them in the pixels of the whole image.
 *
 * @param shown the part of the image that is shown, in its pixels
 * @param pixelAspect the width of a pixel on the screen, over its height
 */
public record Viewport(Layout image, Box shown, double pixelAspect) {
  /**
   * No camera or renderer squeezes its pixels by more, and a kernel's cost grows with the ratio.
   */
  private static final double MOST_SQUEEZE = 4;

  public Viewport {
    pixelAspect = Math.clamp(pixelAspect, 1 / MOST_SQUEEZE, MOST_SQUEEZE);
  }

  private boolean showsAll() {
    return shown.width() == image.width() && shown.height() == image.height();
  }

  /**
   * The options in the image's pixels. A radius counts rows, so that a disc is round when shown.
   */
  public BlurOptions inImage(BlurOptions options) {
    if (showsAll() && pixelAspect == 1) {
      return options;
    }
    Layout screen = image.sized((int) Math.ceil(shown.width() * pixelAspect), (int) shown.height());
    return options
        .with(inImage(options.mode(), screen))
        .with(new Radius.Absolute(options.radius().pixels(screen)))
        .withAspect(options.aspect() / pixelAspect);
  }

  private BlurMode inImage(BlurMode mode, Layout screen) {
    return switch (mode) {
      case BlurMode.Uniform _, BlurMode.Mask _ -> mode;
      case BlurMode.DepthMap depth ->
          new BlurMode.DepthMap(
              depth.focus() instanceof Focus.AtPoint point ? inImage(point) : depth.focus(),
              depth.range(),
              depth.invert(),
              depth.type(),
              depth.camera() == null ? null : inImage(depth.camera(), screen),
              depth.ends(),
              depth.foreground(),
              depth.masked());
      case BlurMode.Regions regions ->
          regions.with(
              regions.inPixels(image.sized((int) shown.width(), (int) shown.height())).stream()
                  .map(box -> box.moved(shown.x(), shown.y()))
                  .toList());
      case BlurMode.Tilt tilt ->
          new BlurMode.Tilt(
              tilt.degrees(),
              inImage(tilt.through().orCentre()),
              tilt.range(),
              tilt.foreground(),
              Math.min(shown.width(), shown.height()) / Math.min(image.width(), image.height()));
    };
  }

  /** The camera whose sensor holds the whole image, where the caller's holds what is shown. */
  private Camera inImage(Camera camera, Layout screen) {
    double scale =
        (double) Math.max(image.width(), image.height())
            / Math.max(screen.width(), screen.height());
    return new Camera(
        camera.fNumber(), camera.focalLength(), scale * camera.sensorWidth(), camera.depthUnit());
  }

  private Focus.AtPoint inImage(Focus.AtPoint point) {
    return showsAll()
        ? point
        : new Focus.AtPoint(
            (shown.x() + point.x() * shown.width()) / image.width(),
            (shown.y() + point.y() * shown.height()) / image.height());
  }

  /** A point of the image as the caller would give it, which is the nearest one that is shown. */
  public Focus.AtPoint asShown(Focus.AtPoint point) {
    return showsAll()
        ? point
        : Focus.AtPoint.rounded(
            Math.clamp((point.x() * image.width() - shown.x()) / shown.width(), 0, 1),
            Math.clamp((point.y() * image.height() - shown.y()) / shown.height(), 0, 1));
  }
}
