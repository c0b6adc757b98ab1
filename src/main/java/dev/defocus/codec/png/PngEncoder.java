package dev.defocus.codec.png;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.AnimationEncoder;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes PNG. Blurred rows differ little from the row above, so all use the Up filter. */
record PngEncoder(Zlib zlib) implements Encoder {
  private static final byte UP_FILTER = 2;
  private static final int PIECE_BYTES = 1024;

  @Override
  public OutputFormat format() {
    return PngCodec.OUTPUT;
  }

  @Override
  public Footprint workingMemory(Layout layout, OutputSettings settings) {
    return Footprint.offHeap(2 * Zlib.bound(layout.bytes() + layout.height()));
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers)
      throws IOException {
    for (byte[] piece : start(image, settings.metadata())) {
      out.write(piece);
    }
    for (byte[] piece : compress(image, store, workers).pieces()) {
      out.write(PngChunks.frame("IDAT", piece));
    }
    out.write(end());
  }

  @Override
  public Optional<AnimationEncoder> animations() {
    return Optional.of(new PngAnimationEncoder(this));
  }

  /** All that comes before the image data. */
  static List<byte[]> start(Image image, Metadata metadata) {
    List<byte[]> pieces = new ArrayList<>();
    pieces.add(PngChunks.SIGNATURE.getBytes(ISO_8859_1));
    pieces.add(PngChunks.frame("IHDR", header(image.layout())));
    pieces.addAll(PngColour.chunksFor(image.colour()));
    if (image.resolution() != null) {
      pieces.add(PngChunks.frame("pHYs", physicalSize(image.resolution())));
    }
    pieces.addAll(PngText.chunksFor(metadata));
    return pieces;
  }

  /** The image data, in a buffer of the store. */
  Bytes compress(Image image, PixelStore store, Workers workers) {
    MemorySegment filtered = store.allocate(image.layout().bytes() + image.height());
    workers.forEachRow(image.height(), y -> filter(image, y, filtered));
    return zlib.compress(filtered, store.allocate(Zlib.bound(filtered.byteSize())));
  }

  static byte[] end() {
    return PngChunks.frame("IEND", new byte[0]);
  }

  private static byte[] header(Layout layout) {
    int type = (layout.channels().isGrey() ? 0 : 2) | (layout.channels().hasAlpha() ? 4 : 0);
    return ByteBuffer.allocate(13)
        .putInt(layout.width())
        .putInt(layout.height())
        .put((byte) layout.sampleType().bits())
        .put((byte) type)
        .array();
  }

  private static byte[] physicalSize(Resolution resolution) {
    Resolution metric = resolution.in(Resolution.Unit.CENTIMETRE);
    boolean real = metric.unit() != Resolution.Unit.NONE;
    int factor = real ? 100 : 1;
    return ByteBuffer.allocate(9)
        .putInt((int) Math.max(1, Math.round(metric.x() * factor)))
        .putInt((int) Math.max(1, Math.round(metric.y() * factor)))
        .put((byte) (real ? 1 : 0))
        .array();
  }

  /** Puts a row's filter byte and its differences from the row above in their place. */
  private static void filter(Image image, int y, MemorySegment filtered) {
    long length = image.layout().rowBytes();
    MemorySegment into = filtered.asSlice(y * (length + 1), length + 1);
    into.set(JAVA_BYTE, 0, UP_FILTER);
    // Small pieces keep the arrays out of the way of the collector, however wide the image is.
    byte[] row = new byte[(int) Math.min(length, PIECE_BYTES)];
    byte[] above = new byte[row.length];
    for (long at = 0; at < length; at += row.length) {
      int count = (int) Math.min(row.length, length - at);
      readBigEndian(image.row(y).asSlice(at, count), image.sampleType(), row);
      if (y > 0) {
        readBigEndian(image.row(y - 1).asSlice(at, count), image.sampleType(), above);
      }
      for (int i = 0; i < count; i++) {
        row[i] = (byte) (row[i] - above[i]);
      }
      MemorySegment.copy(row, 0, into, JAVA_BYTE, at + 1, count);
    }
  }

  private static void readBigEndian(MemorySegment samples, SampleType sampleType, byte[] into) {
    if (sampleType == SampleType.BYTE) {
      MemorySegment.ofArray(into).copyFrom(samples);
    } else {
      MemorySegment.copy(
          samples,
          JAVA_SHORT_UNALIGNED,
          0,
          MemorySegment.ofArray(into),
          JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN),
          0,
          samples.byteSize() / 2);
    }
  }
}
