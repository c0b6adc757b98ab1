package dev.defocus.codec.imageio;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.stream.IntStream;

/** Copies between ImageIO's images and ours, leaving the values as they are. */
public final class Rasters {
  private Rasters() {}

  /** Copies a picture to a position in an image, as far as it fits. Palettes become colours. */
  public static void copy(BufferedImage picture, int left, int top, Image image, Workers workers) {
    Raster raster = picture.getRaster();
    int width = Math.clamp((long) image.width() - left, 0, picture.getWidth());
    int bands = raster.getNumBands();
    int[] bits = raster.getSampleModel().getSampleSize();
    int count = image.channels().count();
    workers.forEachRow(
        Math.clamp((long) image.height() - top, 0, picture.getHeight()),
        y -> {
          int[] row = raster.getPixels(0, y, width, 1, (int[]) null);
          for (int x = 0; x < width; x++) {
            long index = image.layout().index(left + x, top + y);
            if (picture.getColorModel() instanceof IndexColorModel palette) {
              setArgb(image, index, palette.getRGB(row[x]));
            } else {
              for (int c = 0; c < count; c++) {
                image.set(
                    index + c, c < bands ? (float) row[x * bands + c] / ((1 << bits[c]) - 1) : 1);
              }
            }
          }
        });
  }

  /** Sets an 8-bit pixel that is grey, RGB or RGBA. */
  private static void setArgb(Image image, long index, int argb) {
    int rgba = Integer.rotateLeft(argb, 8);
    for (int c = 0; c < image.channels().count(); c++) {
      image.samples().set(JAVA_BYTE, index + c, (byte) (rgba >> (24 - 8 * c)));
    }
  }

  /** A heap copy of an 8-bit image. */
  public static BufferedImage toBufferedImage(Image image) {
    int count = image.channels().count();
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
