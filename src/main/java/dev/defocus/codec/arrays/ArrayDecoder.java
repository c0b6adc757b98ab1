package dev.defocus.codec.arrays;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Locale;
import java.util.stream.LongStream;

/**
 * Reads numbers that lie at even steps.
 *
 * @param data just the numbers, in their byte order
 */
record ArrayDecoder(
    Layout layout, MapScale.Unstated scale, Bytes data, NumberType type, Steps steps)
    implements Decoder {
  /** Where the top left number is, and how many numbers on the next column, row and channel are. */
  record Steps(long first, long across, long down, long channel) {}

  /** The numbers that a header promises, or throws. */
  static Bytes numbers(Format format, Bytes rest, NumberType type, long... sides) {
    double promised = LongStream.of(sides).asDoubleStream().reduce(type.bytes(), (a, b) -> a * b);
    if (promised > rest.size()) {
      throw ImageException.damaged(
          format,
          String.format(
              Locale.ROOT,
              "its header promises %.0f bytes of numbers, and it holds %d",
              promised,
              rest.size()));
    }
    return rest.slice(0, (long) promised);
  }

  @Override
  public Header header() {
    return new Header(layout, Orientation.UPRIGHT, ColourEncoding.SRGB, null);
  }

  @Override
  public Footprint workingMemory() {
    return Footprint.NONE;
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    int channels = layout.channels().count();
    workers.forEachRow(
        layout.height(),
        y -> {
          for (int x = 0; x < layout.width(); x++) {
            for (int c = 0; c < channels; c++) {
              long number = steps.first + x * steps.across + y * steps.down + c * steps.channel;
              double value = type.read(data, number * type.bytes());
              into.set(layout.index(x, y) + c, (float) (value / scale.white()));
            }
          }
        });
  }
}
