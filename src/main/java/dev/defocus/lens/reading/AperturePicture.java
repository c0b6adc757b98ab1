package dev.defocus.lens.reading;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.kernel.Transmission;
import dev.defocus.lens.light.LightReader;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.stream.IntStream;

/** Reads an uploaded picture of an aperture as the share of light that each pixel lets through. */
public final class AperturePicture {
  /** The value that replaces infinity in a float picture. It is the largest half float. */
  private static final float BRIGHTEST = 65504;

  private AperturePicture() {}

  /**
   * Returns the picture's alpha if it is a cut-out, and otherwise its linear light, so that a grey
   * part of the bokeh looks as grey as it was drawn. The result reads from the image, and only one
   * thread may use it.
   */
  public static Transmission read(Image image, Warnings warnings, Workers workers) {
    var picture = new MapPicture(image, workers);
    boolean cutOut = picture.hasTransparency();
    if (cutOut && picture.isBlackAndWhite()) {
      cutOut = false;
      warnings.add(
          WarningCode.APERTURE_ALPHA_IGNORED,
          "The aperture is black and white, so its few transparent pixels were ignored.");
    }
    var open = new Transmission(image.width(), image.height(), reader(image, cutOut, workers));
    if (!cutOut && isDarkOnWhite(picture, workers)) {
      warnings.add(
          WarningCode.APERTURE_DARK_ON_WHITE,
          "The aperture is dark on white, and it is white that lets light through. For lights in"
              + " the dark part's shape, invert it.");
    }
    return open;
  }

  private static Transmission.Reader reader(Image image, boolean cutOut, Workers workers) {
    var light = new LightReader(image);
    float[][] planes = new float[image.channels().count()][Transmission.RUN];
    return (x, y, length) -> {
      workers.checkpoint();
      light.read(x, y, length, planes, 0);
      float[] open =
          cutOut ? planes[planes.length - 1] : Samples.brightness(planes, image.channels(), length);
      for (int i = 0; i < length; i++) {
        open[i] = open[i] > 0 ? Math.min(open[i], BRIGHTEST) : 0;
      }
      return open;
    };
  }

  private static boolean isDarkOnWhite(MapPicture picture, Workers workers) {
    MapPlane plane = picture.brightness();
    return IntStream.range(0, 4)
            .allMatch(
                i -> plane.at(i % 2 * (plane.width() - 1), i / 2 * (plane.height() - 1)) > 0.9)
        && MapStatistics.of(plane, workers).least() < 0.5;
  }
}
