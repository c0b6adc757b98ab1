package dev.defocus.codec.exr;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.format.Windows;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Primaries;
import dev.defocus.image.Resolution;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes OpenEXR as ZIP scan lines: in half floats if 16 bits were asked for, else in floats. */
record ExrEncoder(Zlib zlib) implements Encoder {
  private static final int VERSION = 2;

  /** The flag of a file in which a name may be longer than usual. */
  private static final int LONG_NAMES = 0x400;

  private static final int MAX_SHORT_NAME = 31;
  private static final float GREATEST_HALF = 65504;
  private static final int MOST_AT_ONCE = 8;
  private static final ValueLayout.OfShort SHORT =
      JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
  private static final ValueLayout.OfFloat FLOAT =
      JAVA_FLOAT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  @Override
  public OutputFormat format() {
    return ExrCodec.OUTPUT;
  }

  @Override
  public Footprint workingMemory(Layout layout, OutputSettings settings) {
    long atOnce = layout.rowBytes() * Math.min(layout.height(), MOST_AT_ONCE * ExrPart.ZIP_ROWS);
    return new Footprint(
        3 * atOnce / ExrPart.ZIP_ROWS + 3 * layout.rowBytes(),
        chunkRoom(layout) * chunkCount(layout) + 2 * atOnce);
  }

  private static int chunkCount(Layout layout) {
    return Math.ceilDiv(layout.height(), ExrPart.ZIP_ROWS);
  }

  private static long chunkRoom(Layout layout) {
    return Zlib.bound(layout.rowBytes() * Math.min(layout.height(), ExrPart.ZIP_ROWS));
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers)
      throws IOException {
    int type = settings.sampleType() == SampleType.SHORT ? ExrChannel.HALF : ExrChannel.FLOAT;
    // By name, which is the reverse of their order in a pixel.
    List<ExrChannel> channels =
        ((image.channels().hasAlpha() ? "A" : "") + (image.channels().isGrey() ? "Y" : "BGR"))
            .chars()
            .mapToObj(name -> new ExrChannel(Character.toString(name), type, 1, 1))
            .toList();
    Windows windows = Objects.requireNonNullElse(settings.windows(), Windows.of(image.layout()));
    Window stored = windows.data().from(windows.whole());
    Bytes[] chunks = new Bytes[chunkCount(stored.sized(image.layout()))];
    long room = chunkRoom(image.layout());
    MemorySegment buffer = store.allocate(room * chunks.length);
    workers
        .atMost(MOST_AT_ONCE)
        .forEach(
            chunks.length,
            i -> {
              long top = stored.top() + (long) i * ExrPart.ZIP_ROWS;
              chunks[i] =
                  chunk(
                      image,
                      new Window(stored.left(), top, stored.width(), ExrPart.ZIP_ROWS)
                          .within(stored),
                      channels.getFirst().sampleBytes(),
                      buffer.asSlice(i * room, room));
            });
    byte[] header = header(image, windows, channels, ExrMetadata.attributes(settings.metadata()));
    out.write(header);
    long at = header.length + (long) Long.BYTES * chunks.length;
    for (Bytes chunk : chunks) {
      out.write(ints((int) at, (int) (at >>> 32)));
      at += 2 * Integer.BYTES + chunk.size();
    }
    for (int i = 0; i < chunks.length; i++) {
      out.write(ints((int) windows.data().top() + i * ExrPart.ZIP_ROWS, (int) chunks[i].size()));
      chunks[i].writeTo(out);
    }
  }

  /** A chunk that would not shrink is stored as it is. */
  private Bytes chunk(Image image, Window chunk, int sampleBytes, MemorySegment room) {
    int count = image.channels().count();
    long rowBytes = chunk.width() * count * sampleBytes;
    try (var scratch = PixelStore.forOneThread()) {
      MemorySegment plain = scratch.allocate(rowBytes * chunk.height());
      for (int row = 0; row < chunk.height(); row++) {
        copyChannels(
            image
                .run((int) chunk.left(), (int) chunk.top() + row, (int) chunk.width())
                .toArray(JAVA_FLOAT_UNALIGNED),
            count,
            plain.asSlice(row * rowBytes, rowBytes));
      }
      Bytes packed = zlib.compress(differences(plain, scratch), room);
      return packed.size() < plain.byteSize()
          ? packed
          : new Bytes(room.copyFrom(plain).asSlice(0, plain.byteSize()));
    }
  }

  private static void copyChannels(float[] pixels, int count, MemorySegment into) {
    int width = pixels.length / count;
    float[] floats = new float[pixels.length];
    for (int c = 0; c < count; c++) {
      for (int x = 0; x < width; x++) {
        floats[c * width + x] = pixels[x * count + count - 1 - c];
      }
    }
    if (into.byteSize() == (long) Float.BYTES * floats.length) {
      MemorySegment.copy(floats, 0, into, FLOAT, 0, floats.length);
      return;
    }
    short[] halves = new short[floats.length];
    for (int i = 0; i < floats.length; i++) {
      halves[i] =
          Float.floatToFloat16(Math.max(-GREATEST_HALF, Math.min(GREATEST_HALF, floats[i])));
    }
    MemorySegment.copy(halves, 0, into, SHORT, 0, halves.length);
  }

  /** The even bytes and then the odd ones, each less the one before it, plus 128. */
  private static MemorySegment differences(MemorySegment plain, PixelStore scratch) {
    MemorySegment result = scratch.allocate(plain.byteSize());
    byte before = (byte) 128;
    long at = 0;
    for (int odd = 0; odd < 2; odd++) {
      for (byte[] piece : new Bytes(plain).pieces()) {
        for (int i = 0; i < piece.length / 2; i++) {
          byte value = piece[2 * i + odd];
          piece[i] = (byte) (value - before + 128);
          before = value;
        }
        MemorySegment.copy(piece, 0, result, JAVA_BYTE, at, piece.length / 2);
        at += piece.length / 2;
      }
    }
    return result;
  }

  private static byte[] header(
      Image image,
      Windows windows,
      List<ExrChannel> channels,
      Collection<Metadata.Attribute> described) {
    var list = new ByteArrayOutputStream();
    for (ExrChannel channel : channels) {
      list.writeBytes((channel.name() + "\0").getBytes(US_ASCII));
      list.writeBytes(ints(channel.type(), 0, channel.stepX(), channel.stepY()));
    }
    list.write(0);
    var header = new ByteArrayOutputStream();
    header.writeBytes(ExrCodec.MAGIC.getBytes(US_ASCII));
    boolean longNames = described.stream().anyMatch(each -> each.name().length() > MAX_SHORT_NAME);
    header.writeBytes(ints(longNames ? VERSION | LONG_NAMES : VERSION));
    put(header, "channels", "chlist", list.toByteArray());
    Primaries primaries = image.colour().primaries();
    if (primaries != null) {
      // The file has white last.
      double[] xy =
          IntStream.range(0, 8)
              .mapToDouble(i -> primaries.chromaticities().get((i + 2) % 8))
              .toArray();
      put(header, "chromaticities", "chromaticities", floats(xy));
    }
    put(header, "compression", "compression", new byte[] {ExrPart.ZIP});
    put(header, "dataWindow", "box2i", box(windows.data()));
    put(header, "displayWindow", "box2i", box(windows.display()));
    put(header, "lineOrder", "lineOrder", new byte[] {0});
    Resolution resolution = image.resolution();
    double aspect = resolution == null ? 1 : Math.clamp(resolution.y() / resolution.x(), 1e-3, 1e3);
    put(header, "pixelAspectRatio", "float", floats(aspect));
    if (resolution != null && resolution.unit() != Resolution.Unit.NONE) {
      put(header, "xDensity", "float", floats(resolution.in(Resolution.Unit.INCH).x()));
    }
    described.forEach(each -> put(header, each.name(), each.type(), each.value()));
    header.write(0);
    return header.toByteArray();
  }

  private static byte[] box(Window window) {
    return ints(
        (int) window.left(),
        (int) window.top(),
        (int) (window.right() - 1),
        (int) (window.bottom() - 1));
  }

  private static void put(ByteArrayOutputStream header, String name, String type, byte[] value) {
    header.writeBytes((name + "\0" + type + "\0").getBytes(ISO_8859_1));
    header.writeBytes(ints(value.length));
    header.writeBytes(value);
  }

  static byte[] floats(double... values) {
    return ints(
        DoubleStream.of(values).mapToInt(value -> Float.floatToIntBits((float) value)).toArray());
  }

  private static byte[] ints(int... values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }
}
