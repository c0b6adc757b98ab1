package dev.defocus.codec;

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
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/**
 * Copies between ImageIO's rasters and images. It reads raw samples, because Java's colour
 * conversions change values: they take grey for linear, and so brighten it.
 */
final class Rasters {
  private Rasters() {}

  /** Copies the first bands of a raster, scaling samples from 0 to {@code white} to the image's. */
  static void copy(Raster raster, int white, Image image, Workers workers) {
    int count = image.channels().count();
    int bands = raster.getNumBands();
    int width = image.width();
    workers.forEachRow(
        image.height(),
        y -> {
          int[] row = raster.getPixels(0, y, width, 1, (int[]) null);
          long at = image.layout().index(0, y);
          for (int x = 0; x < width; x++) {
            for (int c = 0; c < Math.min(count, bands); c++) {
              image.set(at + (long) x * count + c, (float) row[x * bands + c] / white);
            }
          }
        });
  }

  /** Copies palette indices as their colours, into an 8-bit RGB or RGBA image. */
  static void copyIndexed(Raster raster, IndexColorModel palette, Image image, Workers workers) {
    int count = image.channels().count();
    workers.forEachRow(
        image.height(),
        y -> {
          int[] indices = raster.getSamples(0, y, image.width(), 1, 0, (int[]) null);
          MemorySegment row = image.row(y);
          for (int x = 0; x < indices.length; x++) {
            int rgba = Integer.rotateLeft(palette.getRGB(indices[x]), 8);
            for (int c = 0; c < count; c++) {
              row.set(JAVA_BYTE, (long) x * count + c, (byte) (rgba >> (24 - 8 * c)));
            }
          }
        });
  }

  /** A heap copy of an 8-bit image, with its values unchanged. */
  static BufferedImage toBufferedImage(Image image) {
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
