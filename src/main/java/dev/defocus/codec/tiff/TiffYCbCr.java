package dev.defocus.codec.tiff;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.spi.Unpacker;
import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * YCbCr outside JPEG. It is stored in units: the luma of a few pixels across and down, then the Cb
 * and Cr that they share.
 */
final class TiffYCbCr {
  private static final double[] USUAL_SHARES = {0.299, 0.587, 0.114};
  private static final double[] USUAL_LEVELS = {0, 255, 128, 255, 128, 255};

  private final int across;
  private final int down;
  private final double[] shares = new double[3];

  /** For Y, Cb and Cr: the codes of none and of the most. */
  private final double[] levels = new double[6];

  TiffYCbCr(TiffDirectory tags) {
    boolean stated = tags.count(TiffDirectory.YCBCR_SUBSAMPLING) == 2;
    across = stated ? (int) tags.numberAt(TiffDirectory.YCBCR_SUBSAMPLING, 0) : 2;
    down = stated ? (int) tags.numberAt(TiffDirectory.YCBCR_SUBSAMPLING, 1) : 2;
    Arrays.setAll(shares, i -> tags.fraction(TiffDirectory.YCBCR_COEFFICIENTS, i, USUAL_SHARES[i]));
    Arrays.setAll(
        levels, i -> tags.fraction(TiffDirectory.REFERENCE_BLACK_WHITE, i, USUAL_LEVELS[i]));
    if (!Set.of(1, 2, 4).containsAll(List.of(across, down))
        || !IntStream.range(0, 3)
            .allMatch(c -> shares[c] > 0 && levels[2 * c + 1] > levels[2 * c])) {
      throw ImageException.damaged(TiffCodec.FORMAT, "its YCbCr tags make no sense");
    }
  }

  /**
   * Whether a unit is one pixel, so that it may be in planes or under a predictor like any other.
   */
  boolean isPlain() {
    return across * down == 1;
  }

  /** A block's units, as rows of Y, Cb and Cr for each of so many pixels. */
  InputStream spread(InputStream units, int width) {
    int luma = across * down;
    byte[] stored = new byte[Math.ceilDiv(width, across) * (luma + 2)];
    return new Unpacker(units) {
      private int served = 3 * width * down;

      @Override
      protected int next() throws IOException {
        if (served == 3 * width * down) {
          new DataInputStream(packed).readFully(stored);
          served = 0;
        }
        int sample = served % 3;
        int x = served / 3 % width;
        int y = served++ / 3 / width;
        int within = sample == 0 ? y * across + x % across : luma + sample - 1;
        return Byte.toUnsignedInt(stored[x / across * (luma + 2) + within]);
      }
    };
  }

  /** Converts an image in place. */
  void toRgb(Image image, Workers workers) {
    workers.forEachRow(
        image.height(),
        y -> {
          for (int x = 0; x < image.width(); x++) {
            long at = image.layout().index(x, y);
            double luma = share(image, at, 0);
            double blue = luma + share(image, at, 1) * 127 / 255 * (2 - 2 * shares[2]);
            double red = luma + share(image, at, 2) * 127 / 255 * (2 - 2 * shares[0]);
            image.set(at, (float) red);
            image.set(at + 1, (float) ((luma - shares[0] * red - shares[2] * blue) / shares[1]));
            image.set(at + 2, (float) blue);
          }
        });
  }

  private double share(Image image, long pixel, int c) {
    return (255 * image.get(pixel + c) - levels[2 * c]) / (levels[2 * c + 1] - levels[2 * c]);
  }
}
