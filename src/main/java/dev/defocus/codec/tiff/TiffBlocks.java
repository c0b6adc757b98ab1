package dev.defocus.codec.tiff;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.jpeg.JpegFrame;
import dev.defocus.codec.jpeg.JpegLibrary;
import dev.defocus.codec.jpeg.JpegSegments;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.zip.InflaterInputStream;

/** The strips or tiles of a TIFF, each of which holds all samples of its pixels or one plane. */
final class TiffBlocks {
  private static final int NONE = 1;
  private static final int LZW = 5;
  private static final int OLD_JPEG = 6;
  private static final int JPEG = 7;
  static final int DEFLATE = 8;
  private static final int PACK_BITS = 32773;
  private static final int OLD_DEFLATE = 32946;
  private static final Set<Integer> FAX = Set.of(2, 3, 4);
  private static final Map<Integer, String> NOT_READ =
      Map.of(34712, "JPEG 2000", 34887, "LERC", 34925, "LZMA", 50000, "Zstandard", 50001, "WebP");

  /** How far a tile may overhang the image. */
  private static final int MAX_OVERHANG = 4096;

  /** Takes one sample of a pixel, with 1 as full. Called from several threads. */
  @FunctionalInterface
  interface Sink {
    void put(int x, int y, int sample, float value);
  }

  /** Where a block's samples go. */
  private record Place(int left, int top, int columns, int rows, int firstSample, int samples) {}

  private final TiffDirectory tags;
  private final TiffSamples samples;
  private final JpegLibrary jpeg;
  private final int compression;
  private final int width;
  private final int height;
  private final int blockWidth;
  private final int blockHeight;
  private final int planes;

  TiffBlocks(TiffDirectory tags, TiffSamples samples, JpegLibrary jpeg) {
    this.tags = tags;
    this.samples = samples;
    this.jpeg = jpeg;
    compression = tags.number(TiffDirectory.COMPRESSION, NONE);
    width = tags.number(TiffDirectory.WIDTH, 0);
    height = tags.number(TiffDirectory.HEIGHT, 0);
    blockWidth = tags.number(TiffDirectory.TILE_WIDTH, width);
    int rowsPerStrip = tags.number(TiffDirectory.ROWS_PER_STRIP, 0);
    blockHeight =
        tags.number(
            TiffDirectory.TILE_HEIGHT, rowsPerStrip == 0 ? height : Math.min(height, rowsPerStrip));
    planes = tags.number(TiffDirectory.PLANAR_CONFIGURATION, 1) == 2 ? samples.perPixel() : 1;
    if (blockWidth <= 0
        || blockHeight <= 0
        || blockWidth - MAX_OVERHANG > width
        || blockHeight - MAX_OVERHANG > height) {
      throw ImageException.damaged(
          TiffCodec.FORMAT, "its size, or that of its tiles, makes no sense");
    }
    if (!Set.of(NONE, LZW, OLD_JPEG, JPEG, DEFLATE, PACK_BITS, OLD_DEFLATE).contains(compression)
        && !FAX.contains(compression)) {
      throw TiffSamples.unsupported(
          NOT_READ.getOrDefault(compression, "type " + compression) + " compression");
    }
    if (!canUnpack()
        && (samples.bits() != (FAX.contains(compression) ? 1 : 8)
            || samples.perPixel() != samples.meaning().colours()
            || samples.meaning() == TiffSamples.Meaning.INKS)) {
      throw TiffSamples.unsupported("this mix of compression, colour and depth");
    }
    if (compression == JPEG && samples.meaning() == TiffSamples.Meaning.YCBCR && planes > 1) {
      throw TiffSamples.unsupported("JPEG in separate YCbCr planes");
    }
  }

  boolean canUnpack() {
    return compression == JPEG
        || (compression != OLD_JPEG
            && !FAX.contains(compression)
            && samples.meaning() != TiffSamples.Meaning.YCBCR);
  }

  Footprint workingMemory() {
    long row = (long) blockWidth * samples.perPixel();
    // Each of a few threads holds a row, or for JPEG a whole block and its coefficients.
    return new Footprint(
        4 * 12 * row,
        compression == JPEG
            ? 3 * row * Math.min(4L * blockHeight, Math.max(height, blockHeight))
            : 0);
  }

  /** Throws unless every block lies within the file. */
  void checkPresent() {
    for (int index = 0; index < count() && compression != OLD_JPEG; index++) {
      data(index);
    }
  }

  void unpack(Sink sink, Workers workers) {
    workers.forEach(
        count(),
        index -> {
          int across = Math.ceilDiv(width, blockWidth);
          int perPlane = count() / planes;
          int left = index % across * blockWidth;
          int top = index % perPlane / across * blockHeight;
          var place =
              new Place(
                  left,
                  top,
                  Math.min(blockWidth, width - left),
                  Math.min(blockHeight, height - top),
                  index / perPlane,
                  samples.perPixel() / planes);
          if (compression == JPEG) {
            unpackJpeg(data(index), place, sink, workers);
          } else {
            unpackRows(data(index), place, sink, workers);
          }
        });
  }

  private int count() {
    return Math.clamp(
        (long) Math.ceilDiv(width, blockWidth) * Math.ceilDiv(height, blockHeight) * planes,
        0,
        Integer.MAX_VALUE);
  }

  private Bytes data(int index) {
    boolean tiled = tags.has(TiffDirectory.TILE_OFFSETS);
    int counts = tiled ? TiffDirectory.TILE_BYTE_COUNTS : TiffDirectory.STRIP_BYTE_COUNTS;
    Bytes rest =
        tags.file()
            .from(
                tags.numberAt(
                    tiled ? TiffDirectory.TILE_OFFSETS : TiffDirectory.STRIP_OFFSETS, index));
    return tags.has(counts) ? rest.slice(0, tags.numberAt(counts, index)) : rest;
  }

  private void unpackRows(Bytes data, Place place, Sink sink, Workers workers) {
    var row =
        new TiffRow(
            samples,
            blockWidth,
            place.samples(),
            tags.file().bigEndian(),
            compression == NONE || compression == PACK_BITS
                ? 1
                : tags.number(TiffDirectory.PREDICTOR, 1));
    try (var stream =
        new DataInputStream(
            decompress(
                tags.number(TiffDirectory.FILL_ORDER, 1) == 2
                    ? new ReversedBits(data.stream())
                    : data.stream()))) {
      for (int y = 0; y < place.rows(); y++) {
        workers.checkpoint();
        float[] values = row.read(stream);
        emit(place, y, i -> values[i], sink);
      }
    } catch (IOException e) {
      throw ImageException.damaged(TiffCodec.FORMAT, "image data is missing or corrupt", e);
    }
  }

  private InputStream decompress(InputStream data) {
    return switch (compression) {
      case LZW -> new LzwInput(data);
      case DEFLATE, OLD_DEFLATE -> new InflaterInputStream(data);
      case PACK_BITS -> new DecoderStream(data, new PackBitsDecoder(), 256);
      default -> data;
    };
  }

  /** Joins a block with the tables that all share, as a JPEG file of its own. */
  private void unpackJpeg(Bytes data, Place place, Sink sink, Workers workers) {
    try (var store = PixelStore.forOneThread()) {
      // The TIFF's tags, not the stream, say whether the samples are YCbCr.
      byte transform = (byte) (samples.meaning() == TiffSamples.Meaning.YCBCR ? 1 : 0);
      var colourSpace =
          new Bytes(
              JpegSegments.application(
                  JpegSegments.APP14, "Adobe", new byte[] {0, 100, 0, 0, 0, 0, transform}));
      Bytes tables =
          tags.bytes(TiffDirectory.JPEG_TABLES)
              .filter(all -> all.size() > 4)
              .map(all -> all.slice(2, all.size() - 4))
              .orElse(data.slice(0, 0));
      var file =
          new JpegSegments(
              Bytes.join(List.of(data.slice(0, 2), colourSpace, tables, data.from(2)), store));
      JpegFrame frame = file.frame();
      if (frame.components() != place.samples()
          || frame.width() < place.columns()
          || frame.height() < place.rows()
          || frame.width() > blockWidth
          || frame.height() > Math.max(blockHeight, MAX_OVERHANG)) {
        throw ImageException.damaged(TiffCodec.FORMAT, "a JPEG block does not fit its place");
      }
      Image block =
          Image.blank(
              new Layout(
                  frame.width(),
                  frame.height(),
                  Channels.of(frame.components() == 1, frame.components() == 4),
                  Depth.BYTE),
              store);
      jpeg.decode(file, block, store, Workers.serial(workers::checkpoint));
      for (int y = 0; y < place.rows(); y++) {
        long start = block.layout().index(0, y);
        emit(place, y, i -> block.get(start + i), sink);
      }
    }
  }

  private void emit(Place place, int y, IntToDoubleFunction row, Sink sink) {
    for (int s = 0; s < place.samples() && place.firstSample() + s < samples.used(); s++) {
      for (int x = 0; x < place.columns(); x++) {
        sink.put(
            place.left() + x,
            place.top() + y,
            place.firstSample() + s,
            (float) row.applyAsDouble(x * place.samples() + s));
      }
    }
  }

  /** For the fill order in which each byte's lowest bit comes first. */
  private static final class ReversedBits extends InputStream {
    private final InputStream bytes;

    ReversedBits(InputStream bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() throws IOException {
      int value = bytes.read();
      return value < 0 ? value : Integer.reverse(value) >>> 24;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = bytes.read(into, at, length);
      for (int i = at; i < at + count; i++) {
        into[i] = (byte) (Integer.reverse(into[i]) >>> 24);
      }
      return count;
    }
  }
}
