package dev.defocus.codec.imageio;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.codec.format.ImageException;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.stream.IntStream;

/** Copies between ImageIO's images and ours, leaving the values as they are. */
public final class Rasters {
  private static final int OPAQUE = -1;

  private Rasters() {}

  /**
   * Copies a picture to a position in an image that has room for it. Grey may go into colour, and
   * an opaque picture into an image with alpha.
   */
  public static void copy(BufferedImage picture, int left, int top, Image image, Workers workers) {
    Raster raster = picture.getRaster();
    int bands = raster.getNumBands();
    int[] sources = sources(picture.getColorModel(), image.channels());
    int[] bits = raster.getSampleModel().getSampleSize();
    workers.forEachRow(
        picture.getHeight(),
        y -> {
          int[] row = raster.getPixels(0, y, picture.getWidth(), 1, (int[]) null);
          for (int x = 0; x < picture.getWidth(); x++) {
            long index = image.layout().index(left + x, top + y);
            for (int c = 0; c < sources.length; c++) {
              int band = sources[c];
              image.set(
                  index + c,
                  band == OPAQUE ? 1 : (float) row[x * bands + band] / ((1 << bits[band]) - 1));
            }
          }
        });
  }

  /** The band that each of the channels comes from. */
  private static int[] sources(ColorModel model, Channels channels) {
    int colours = model.getNumColorComponents();
    if (model instanceof IndexColorModel
        || model.isAlphaPremultiplied()
        || (colours != 1 && colours != channels.colours())) {
      throw ImageException.unsupported(
          "This file stores its channels in a way that is not read. Save it as PNG.");
    }
    return IntStream.range(0, channels.count())
        .map(c -> c < channels.colours() ? c % colours : model.hasAlpha() ? colours : OPAQUE)
        .toArray();
  }

  /** A heap copy of an 8-bit image. */
  public static BufferedImage toBufferedImage(Image image) {
    int count = image.channels().count();
    MemoryLedger.keep(image.layout().bytes());
    byte[] samples = image.samples().toArray(JAVA_BYTE);
    WritableRaster raster =
        Raster.createInterleavedRaster(
            new DataBufferByte(samples, samples.length),
            image.width(),
            image.height(),
            image.width() * count,
            count,
            IntStream.range(0, count).toArray(),
            null);
    boolean alpha = image.channels().hasAlpha();
    var model =
        new ComponentColorModel(
            ColorSpace.getInstance(
                image.channels().isGrey() ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            alpha,
            false,
            alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            DataBuffer.TYPE_BYTE);
    return new BufferedImage(model, raster, false, null);
  }
}
