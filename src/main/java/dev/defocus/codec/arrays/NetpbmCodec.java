package dev.defocus.codec.arrays;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;

/** PGM and PFM: a few words of text, and then the numbers. */
public record NetpbmCodec(Format format, Signature signature) implements Codec {
  public static final NetpbmCodec PGM =
      new NetpbmCodec(new Format("pgm", "PGM"), Signature.of("P[25][\\s#]"));
  public static final NetpbmCodec PFM =
      new NetpbmCodec(new Format("pfm", "PFM"), Signature.of("P[fF]\\s"));

  @Override
  public boolean recognises(Bytes file) {
    return signature.starts(file);
  }

  @Override
  public Decoder open(Bytes file, Warnings warnings) {
    var words = new Words(format, file.from(2));
    int width = (int) words.next();
    int height = (int) words.next();
    double last = words.next();
    if (width <= 0 || height <= 0) {
      throw ImageException.damaged(format, "its header gives no valid width and height");
    }
    return equals(PFM)
        ? floats(file.has(1, "f") ? Channels.GREY : Channels.RGB, width, height, last, words.rest())
        : integers(file.has(1, "2"), width, height, last, words.rest());
  }

  /** The sign of the header's last number gives the byte order. The bottom row comes first. */
  private Decoder floats(Channels channels, int width, int height, double sign, Bytes rest) {
    var type = new NumberType('f', Float.BYTES);
    long row = (long) width * channels.count();
    return new ArrayDecoder(
        new Layout(width, height, channels, SampleType.FLOAT),
        new MapScale.Unstated(1, false),
        numbers(sign < 0 ? rest.littleEndian() : rest, type, row, height),
        type,
        new ArrayDecoder.Steps(row * (height - 1), channels.count(), -row, 1));
  }

  private Decoder integers(boolean text, int width, int height, double white, Bytes rest) {
    if (white < 1 || white > SampleType.SHORT.white()) {
      throw ImageException.damaged(format, "its greatest value is not from 1 to 65535");
    }
    var layout =
        new Layout(width, height, Channels.GREY, white < 256 ? SampleType.BYTE : SampleType.SHORT);
    var scale = new MapScale.Unstated(white, true);
    var type = new NumberType('u', layout.sampleType().bytes());
    if (!text) {
      var steps = new ArrayDecoder.Steps(0, 1, width, 0);
      return new ArrayDecoder(layout, scale, numbers(rest, type, width, height), type, steps);
    }
    if (layout.pixels() > rest.size()) {
      throw ImageException.damaged(format, "its header promises more numbers than it holds");
    }
    return new TextDecoder(
        new Header(layout, Orientation.UPRIGHT, ColourEncoding.SRGB, null), scale, rest);
  }

  /** A header that was written as text on Windows ends in two bytes, not one. */
  private Bytes numbers(Bytes rest, NumberType type, long row, long rows) {
    boolean oneOver = rest.size() - 1 == (double) row * (double) rows * type.bytes();
    return ArrayDecoder.numbers(
        format, oneOver && rest.has(0, "\n") ? rest.from(1) : rest, type, row, rows);
  }

  private record TextDecoder(Header header, MapScale.Unstated scale, Bytes text)
      implements Decoder {
    @Override
    public Footprint workingMemory() {
      return Footprint.NONE;
    }

    @Override
    public void decode(Image into, PixelStore store, Workers workers) {
      var words = new Words(PGM.format, text);
      for (long i = 0; i < into.layout().pixels(); i++) {
        if (i % 4096 == 0) {
          workers.checkpoint();
        }
        into.set(i, (float) (words.next() / scale.white()));
      }
    }
  }
}
