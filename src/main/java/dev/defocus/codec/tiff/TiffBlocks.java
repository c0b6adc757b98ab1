package dev.defocus.codec.tiff;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The strips or tiles of a TIFF, each of which holds all samples of its pixels or one plane. */
final class TiffBlocks {
  /** How far a tile may overhang the image. */
  private static final int MAX_OVERHANG = 4096;

  /** How many blocks are unpacked at once, where each is held whole. */
  private static final int MOST_AT_ONCE = 4;

  /** How many bytes of rows a block's JPEG or WebP picture may have below the block. */
  private static final int MAX_SPARE_BYTES = 1 << 20;

  /** Takes one sample of a pixel, with 1 as full. Called from several threads. */
  @FunctionalInterface
  interface Sink {
    void put(int x, int y, int sample, float value);
  }

  /** Where a block's samples go. */
  private record Place(int left, int top, int columns, int rows, int firstSample, int samples) {}

  private final TiffDirectory tags;
  private final TiffSamples samples;
  private final TiffPictures pictures;
  private final TiffCompression compression;
  private final @Nullable TiffYCbCr ycbcr;
  private final int width;
  private final int height;
  private final int blockWidth;
  private final int blockHeight;
  private final int planes;

  TiffBlocks(TiffDirectory tags, TiffSamples samples, TiffPictures pictures) {
    this.tags = tags;
    this.samples = samples;
    this.pictures = pictures;
    compression = TiffCompression.of(tags);
    ycbcr = isYCbCr() && !compression.holdsPictures() ? new TiffYCbCr(tags) : null;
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
    checkMix();
  }

  private boolean isYCbCr() {
    return samples.meaning() == TiffSamples.Meaning.YCBCR;
  }

  private int predictor() {
    return compression.mayPredict() ? tags.number(TiffDirectory.PREDICTOR, 1) : 1;
  }

  private void checkMix() {
    if (compression == TiffCompression.JPEG && samples.perPixel() / planes == 2) {
      throw TiffSamples.unsupported("grey and alpha in one JPEG");
    }
    if (isYCbCr()
        && (ycbcr == null
            ? planes > 1 && canUnpack()
            : !ycbcr.isPlain() && (planes > 1 || predictor() > 1))) {
      throw TiffSamples.unsupported("subsampled YCbCr in separate planes or with a predictor");
    }
    boolean colourAlone =
        samples.perPixel() == samples.meaning().colours()
            && samples.meaning() != TiffSamples.Meaning.INKS;
    if ((compression.isFax() && samples.bits() * samples.perPixel() != 1)
        || ((compression.holdsPictures() || isYCbCr()) && samples.bits() != 8)
        || ((isYCbCr() || !canUnpack()) && !colourAlone)) {
      throw TiffSamples.unsupported("this mix of compression, colour and depth");
    }
  }

  boolean canUnpack() {
    return compression != TiffCompression.OLD_JPEG;
  }

  /** What must turn the unpacked samples into RGB. */
  Optional<TiffYCbCr> ycbcr() {
    return Optional.ofNullable(ycbcr);
  }

  Footprint workingMemory() {
    long row = (long) blockWidth * samples.perPixel();
    // Each of a few threads holds a row, and some a whole block and more.
    long rowsAtOnce = Math.min((long) MOST_AT_ONCE * blockHeight, Math.max(height, blockHeight));
    long blocks = row * (rowsAtOnce + (long) Math.min(MOST_AT_ONCE, count()) * spareRows());
    var rows =
        Footprint.heap(4 * 12 * row + 2L * Long.BYTES * Math.min(count(), tags.file().size()));
    return rows.plus(
        switch (compression) {
          case JPEG -> Footprint.offHeap(3 * blocks + 2 * tags.file().size());
          case WEBP ->
              new Footprint(
                  2 * blocks + 2 * tags.file().size(), 4 * blocks + 2 * tags.file().size());
          case ZSTANDARD -> Footprint.offHeap(blocks * Math.ceilDiv(samples.bits(), 8));
          case LZMA -> Footprint.heap(TiffCompression.MAX_DICTIONARY_BYTES);
          default -> Footprint.NONE;
        });
  }

  /**
   * How many rows a block's picture may have too many. Writers pad the last strip, or the only one.
   */
  private int spareRows() {
    long rows = MAX_SPARE_BYTES / ((long) blockWidth * samples.perPixel());
    return compression.holdsPictures() ? Math.clamp(rows, 32, MAX_OVERHANG) : 0;
  }

  void unpack(Sink sink, Workers workers) {
    var extents = new TiffExtents(tags, count());
    Workers alone = Workers.serial(workers::checkpoint);
    int atOnce =
        switch (compression) {
          // There is memory for one dictionary.
          case LZMA -> 1;
          case JPEG, WEBP, ZSTANDARD -> MOST_AT_ONCE;
          default -> workers.threads();
        };
    workers
        .atMost(atOnce)
        .forEach(
            count(),
            index -> {
              if (compression.holdsPictures()) {
                unpackPicture(extents.block(index), place(index), sink, alone);
              } else {
                unpackRows(extents.block(index), place(index), sink, alone);
              }
            });
  }

  private int count() {
    return Math.clamp(
        (long) Math.ceilDiv(width, blockWidth) * Math.ceilDiv(height, blockHeight) * planes,
        0,
        Integer.MAX_VALUE);
  }

  private Place place(int index) {
    int across = Math.ceilDiv(width, blockWidth);
    int perPlane = count() / planes;
    int left = index % across * blockWidth;
    int top = index % perPlane / across * blockHeight;
    return new Place(
        left,
        top,
        Math.min(blockWidth, width - left),
        Math.min(blockHeight, height - top),
        index / perPlane,
        samples.perPixel() / planes);
  }

  private void unpackRows(Bytes data, Place place, Sink sink, Workers workers) {
    var row =
        new TiffRow(samples, blockWidth, place.samples(), tags.file().bigEndian(), predictor());
    try (InputStream stored = compression.unpack(data, blockWidth, tags)) {
      var stream =
          new DataInputStream(
              ycbcr == null || ycbcr.isPlain() ? stored : ycbcr.spread(stored, blockWidth));
      for (int y = 0; y < place.rows(); y++) {
        workers.checkpoint();
        float[] values = row.read(stream);
        emit(place, y, i -> values[i], sink);
      }
    } catch (EOFException e) {
      throw ImageException.damaged(TiffCodec.FORMAT, "some of its rows are missing", e);
    } catch (IOException e) {
      throw ImageException.damaged(TiffCodec.FORMAT, "image data is missing or corrupt", e);
    }
  }

  private void unpackPicture(Bytes data, Place place, Sink sink, Workers workers) {
    Consumer<Layout> check = layout -> checkFit(layout, place);
    try (var store = PixelStore.forOneThread()) {
      Image block =
          compression == TiffCompression.WEBP
              ? pictures.webp(data, check, store, workers)
              : pictures.jpeg(data, tags, isYCbCr(), check, store, workers);
      for (int y = 0; y < place.rows(); y++) {
        int line = y;
        emit(
            place,
            y,
            i -> {
              int sample = i % place.samples();
              return sample < block.channels().count()
                  ? block.get(block.layout().index(i / place.samples(), line) + sample)
                  : 1;
            },
            sink);
      }
    }
  }

  private void checkFit(Layout picture, Place place) {
    // WebP leaves out alpha that is full everywhere.
    boolean channelsFit =
        picture.channels().count() == place.samples()
            || (compression == TiffCompression.WEBP && place.samples() == 4);
    if (!channelsFit
        || picture.width() < place.columns()
        || picture.height() < place.rows()
        || picture.width() > blockWidth
        || picture.height() > (long) blockHeight + spareRows()) {
      throw ImageException.damaged(TiffCodec.FORMAT, "a block's picture does not fit its place");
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
}
