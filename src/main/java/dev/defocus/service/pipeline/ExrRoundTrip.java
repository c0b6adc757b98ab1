package dev.defocus.service.pipeline;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.ExrFrame;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.format.Windows;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.plane.Edge;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Box;
import dev.defocus.lens.optics.Crop;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Viewport;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.MapSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lets an OpenEXR result go back into the composite that its input came from. The overscan is
 * blurred with the picture, and the result has the input's windows.
 */
final class ExrRoundTrip {
  private ExrRoundTrip() {}

  /** The input's windows, if the result is OpenEXR too and is not resized or cropped. */
  static Optional<Windows> windows(BlurRequest request, ImageFile picture, OutputPlan output) {
    Framing framing = request.output().framing();
    boolean sameSize =
        framing.crop(picture.layout()).equals(Crop.whole(picture.layout()))
            && framing.inset(picture.layout()).isEmpty();
    return picture
        .exrFrame()
        .filter(_ -> sameSize && output.format().holds(OutputFormat.Feature.EXR_HEADER))
        .map(ExrFrame::windows);
  }

  /**
   * The result's windows. An element with alpha is often stored in the smallest window that holds
   * it, where its blur would end in a hard edge, so that window grows by the kernel's reach.
   */
  static Windows ofResult(Windows input, BlurSpec spec, Warnings warnings) {
    BlurOptions options = spec.options();
    // A fill, or light that wraps round the edge, may land anywhere.
    boolean reachesAll =
        options.mode().hides() || (spec.radius() > 0 && options.edge() == Edge.WRAP);
    double reach = spec.radius() * spec.bokeh().extent();
    Window lit =
        reachesAll
            ? input.whole()
            : input
                .data()
                .grow((long) Math.ceil(reach * options.aspect()), (long) Math.ceil(reach))
                .within(input.whole());
    if (lit.equals(input.data()) || spec.source().channels().hasAlpha()) {
      return new Windows(input.display(), lit);
    }
    warnings.add(
        WarningCode.BLUR_CUT_OFF,
        "The data window does not fill the picture, so blur that spread beyond it was cut off. To"
            + " keep that, pad the file first, as with oiiotool --croptofull.");
    return input;
  }

  /** Warns of a depth channel that is neither used nor written, though the format could hold it. */
  static void warnOfDroppedDepth(
      BlurRequest request, ImageFile picture, OutputPlan output, Warnings warnings) {
    if (picture.exrFrame().filter(ExrFrame::depthBeside).isPresent()
        && output.format().holds(OutputFormat.Feature.EXR_HEADER)
        && !request.maps().contains(new MapSource.InImage(Embedded.DEPTH))) {
      warnings.add(
          WarningCode.CHANNELS_DROPPED,
          "The depth channel was left out. Send embedded=depth to blur by it.");
    }
  }

  /** How a picture is shown, if it is decoded with the overscan of these windows. */
  static Viewport viewport(ImageFile picture, @Nullable Windows windows) {
    Window shown =
        windows == null ? Window.of(picture.layout()) : windows.display().from(windows.whole());
    return new Viewport(
        picture.layout(),
        new Box(
            (double) shown.left(),
            (double) shown.top(),
            (double) shown.width(),
            (double) shown.height()),
        picture.exrFrame().map(ExrFrame::pixelAspect).orElse(1.0));
  }
}
