package dev.defocus.codec.tiff;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.metadata.ExifFields;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.metadata.TiffTagWriter;
import dev.defocus.codec.metadata.XmpWriter;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/** Writes TIFF in Deflate strips, which threads share, straight from the image's own memory. */
record TiffEncoder(Zlib zlib) implements Encoder {
  private static final int STRIP_BYTES = 1 << 18;

  /** How many strips are compressed at once, each from a copy of its own. */
  private static final int MOST_AT_ONCE = 8;

  @Override
  public OutputFormat format() {
    return TiffCodec.OUTPUT;
  }

  @Override
  public Footprint workingMemory(Layout layout, OutputSettings settings) {
    return Footprint.offHeap(
        Zlib.bound(layout.bytes()) + MOST_AT_ONCE * Math.max(STRIP_BYTES, layout.rowBytes()));
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers)
      throws IOException {
    long rowBytes = image.layout().rowBytes();
    int rows = Math.clamp(STRIP_BYTES / rowBytes, 1, image.height());
    Bytes[] strips = new Bytes[Math.ceilDiv(image.height(), rows)];
    long room = Zlib.bound(rows * rowBytes);
    MemorySegment buffer = store.allocate(room * strips.length);
    workers
        .atMost(MOST_AT_ONCE)
        .forEach(
            strips.length,
            i -> {
              try (var scratch = PixelStore.forOneThread()) {
                MemorySegment samples =
                    image
                        .samples()
                        .asSlice(
                            i * rowBytes * rows,
                            Math.min(rows, image.height() - i * rows) * rowBytes);
                strips[i] =
                    zlib.compress(
                        image.sampleType() == SampleType.FLOAT
                            ? samples
                            : differences(samples, image.layout(), scratch),
                        buffer.asSlice(i * room, room));
              }
            });
    int[] sizes = Arrays.stream(strips).mapToInt(strip -> (int) strip.size()).toArray();
    int[] offsets = new int[sizes.length];
    offsets[0] = header(image, settings.metadata(), rows, offsets, sizes).length;
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = Math.addExact(offsets[i - 1], sizes[i - 1]);
    }
    out.write(header(image, settings.metadata(), rows, offsets, sizes));
    Bytes.write(List.of(strips), out);
  }

  /** Each sample less that of the pixel to its left. */
  private static MemorySegment differences(
      MemorySegment samples, Layout layout, PixelStore scratch) {
    MemorySegment result = scratch.allocate(samples.byteSize()).copyFrom(samples);
    int step = layout.pixelBytes();
    for (long row = 0; row < samples.byteSize(); row += layout.rowBytes()) {
      for (long at = row + step; at < row + layout.rowBytes(); at += layout.sampleType().bytes()) {
        if (layout.sampleType() == SampleType.BYTE) {
          result.set(
              JAVA_BYTE,
              at,
              (byte) (samples.get(JAVA_BYTE, at) - samples.get(JAVA_BYTE, at - step)));
        } else {
          result.set(
              JAVA_SHORT_UNALIGNED,
              at,
              (short)
                  (samples.get(JAVA_SHORT_UNALIGNED, at)
                      - samples.get(JAVA_SHORT_UNALIGNED, at - step)));
        }
      }
    }
    return result;
  }

  private static byte[] header(
      Image image, Metadata metadata, int rows, int[] offsets, int[] sizes) {
    int count = image.channels().count();
    boolean floats = image.sampleType() == SampleType.FLOAT;
    var tags = new TiffTagWriter();
    tags.longs(TiffDirectory.WIDTH, image.width());
    tags.longs(TiffDirectory.HEIGHT, image.height());
    tags.shorts(TiffDirectory.BITS_PER_SAMPLE, image.sampleType().bits(), count);
    tags.shorts(TiffDirectory.COMPRESSION, TiffCompression.DEFLATE.code(), 1);
    tags.shorts(TiffDirectory.PHOTOMETRIC, image.channels().isGrey() ? 1 : 2, 1);
    tags.longs(TiffDirectory.STRIP_OFFSETS, offsets);
    tags.shorts(TiffDirectory.SAMPLES_PER_PIXEL, count, 1);
    tags.longs(TiffDirectory.ROWS_PER_STRIP, rows);
    tags.longs(TiffDirectory.STRIP_BYTE_COUNTS, sizes);
    tags.shorts(TiffDirectory.PLANAR_CONFIGURATION, 1, 1);
    tags.shorts(TiffDirectory.PREDICTOR, floats ? 1 : 2, 1);
    tags.shorts(TiffDirectory.SAMPLE_FORMAT, floats ? 3 : 1, count);
    if (image.channels().hasAlpha()) {
      tags.shorts(TiffDirectory.EXTRA_SAMPLES, image.colour().premultiplied() ? 1 : 2, 1);
    }
    if (image.resolution() != null) {
      tags.fraction(TiffDirectory.X_RESOLUTION, image.resolution().x());
      tags.fraction(TiffDirectory.Y_RESOLUTION, image.resolution().y());
      tags.shorts(
          TiffDirectory.RESOLUTION_UNIT,
          TiffDirectory.UNITS.indexOf(image.resolution().unit()) + 1,
          1);
    }
    if (image.colour().profile() != null) {
      tags.bytes(TiffDirectory.ICC_PROFILE, image.colour().profile());
    }
    ExifFields.write(metadata, tags);
    XmpWriter.packet(metadata).ifPresent(tags::xmp);
    return tags.toBytes();
  }
}
