package dev.defocus.codec.imageio;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageTypeSpecifier;

/**
 * Takes a reader's pixels as they come, so that no second copy of the image is ever held. They are
 * raw samples: Java's colour conversions take grey for linear, and so brighten it.
 */
@FunctionalInterface
public interface PixelSink {
  /** Takes the pixel whose samples start at {@code samples[at]}. */
  void put(int x, int y, int[] samples, int at);

  /** Reads the first picture into this sink. */
  default ImageIo.Reading<BufferedImage> reading() {
    return reader -> {
      ImageTypeSpecifier type = reader.getImageTypes(0).next();
      SampleModel model = type.getSampleModel(reader.getWidth(0), reader.getHeight(0));
      // The JDK's JPEG reader writes through these two methods alone.
      var raster =
          new WritableRaster(model, type.getSampleModel(1, 1).createDataBuffer(), new Point()) {
            @Override
            public void setPixel(int x, int y, int[] samples) {
              put(x, y, samples, 0);
            }

            @Override
            public void setPixels(int left, int top, int width, int height, int[] samples) {
              for (int i = 0; i < width * height; i++) {
                put(left + i % width, top + i / width, samples, i * numBands);
              }
            }
          };
      ImageReadParam parameters = reader.getDefaultReadParam();
      parameters.setDestination(new BufferedImage(type.getColorModel(), raster, false, null));
      return reader.read(0, parameters);
    };
  }
}
