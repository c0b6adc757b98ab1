package dev.defocus.codec.bmp;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Alpha;
import dev.defocus.codec.spi.Argb;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Arrays;

/**
 * Reads BMP. The JDK's reader trusts the stated sizes, misplaces alpha, and passes run lengths that
 * are cut off.
 */
final class BmpDecoder implements Decoder {
  private final BmpInfo info;
  private final BmpPixels pixels;
  private final Header header;

  BmpDecoder(Bytes file, Warnings warnings) {
    info = new BmpInfo(file);
    pixels = new BmpPixels(info);
    header =
        new Header(
            new Layout(
                info.width(),
                info.height(),
                Channels.of(false, pixels.hasAlpha()),
                SampleType.BYTE),
            Orientation.UPRIGHT,
            info.colour(warnings),
            info.resolution());
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Footprint workingMemory() {
    // Each of a few threads holds a row twice.
    return Footprint.heap(4 * 8L * info.width());
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    try {
      if (info.hasRuns()) {
        new BmpRuns(info, pixels, into, workers).unpack();
      } else {
        unpackRows(into, workers);
      }
    } catch (OutsideFileException e) {
      throw ImageException.damaged(BmpCodec.FORMAT, "some of its rows are missing", e);
    }
    if (pixels.hasAlpha()) {
      Alpha.fillIfUnused(into);
    }
  }

  private void unpackRows(Image into, Workers workers) {
    Bytes data = info.data();
    long stride = (pixels.bytes(into.width()) + 3) & ~3;
    workers.forEachRow(
        into.height(),
        y -> {
          int[] row = new int[into.width()];
          Arrays.setAll(row, x -> pixels.argb(data, y * stride, x));
          Argb.put(row, 0, info.rowAt(y), into);
        });
  }
}
