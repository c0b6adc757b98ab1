package dev.defocus.codec.exr;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Primaries;
import dev.defocus.image.Resolution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The header of one part of an OpenEXR file. It is read here and not by the library, so that a file
 * is inspected, and one that promises too much refused, before any native code sees it.
 *
 * @param types the name of each attribute's type
 */
record ExrPart(
    int index,
    List<ExrChannel> channels,
    Map<String, Bytes> attributes,
    Map<String, String> types,
    int flags) {
  static final int UNCOMPRESSED = 0;
  static final int ZIP = 3;
  static final int ZIP_ROWS = 16;
  static final int FIRST_DWA = 8;

  /** By the code of each compression. */
  private static final List<Integer> ROWS_IN_A_CHUNK =
      List.of(1, 1, 1, ZIP_ROWS, 32, 16, 32, 32, 32, 256);

  private static final int TILED = 0x200;
  private static final int DEEP = 0x800;
  private static final int MULTIPART = 0x1000;
  private static final int MAX_NAME = 255;
  private static final int MAX_ENTRIES = 20_000;

  static List<ExrPart> all(Bytes anyOrder) {
    Bytes file = anyOrder.littleEndian();
    int flags = file.s32(4);
    List<ExrPart> parts = new ArrayList<>();
    long at = 8;
    int entries = 0;
    do {
      Map<String, Bytes> attributes = new HashMap<>();
      Map<String, String> types = new HashMap<>();
      for (; file.u8(at) != 0 && entries <= MAX_ENTRIES; entries++) {
        String name = nameAt(file, at);
        at += name.length() + 1;
        String type = nameAt(file, at);
        at += type.length() + 1;
        types.putIfAbsent(name, type);
        attributes.putIfAbsent(name, file.slice(at + 4, file.u32(at)));
        at += 4 + file.u32(at);
      }
      at++;
      List<ExrChannel> channels = ExrChannel.list(required(attributes, "channels"));
      entries += channels.size();
      if (entries > MAX_ENTRIES) {
        throw ImageException.unsupported(
            "This OpenEXR file has over %d channels and attributes. Export the picture alone."
                .formatted(MAX_ENTRIES));
      }
      parts.add(new ExrPart(parts.size(), channels, attributes, types, flags));
    } while ((flags & MULTIPART) != 0 && file.u8(at) != 0);
    return parts;
  }

  /** Text that ends with a zero. */
  static String nameAt(Bytes bytes, long at) {
    for (int length = 0; length <= MAX_NAME; length++) {
      if (bytes.u8(at + length) == 0) {
        return bytes.text(at, length);
      }
    }
    throw ImageException.damaged(ExrCodec.FORMAT, "a name in its header has no end");
  }

  private static Bytes required(Map<String, Bytes> attributes, String name) {
    Bytes value = attributes.get(name);
    if (value == null) {
      throw ImageException.damaged(ExrCodec.FORMAT, "its header lacks " + name);
    }
    return value;
  }

  /** Empty if there is none. */
  String text(String name) {
    Bytes value = attributes.get(name);
    return value == null ? "" : value.text(0, (int) Math.min(MAX_NAME, value.size()));
  }

  boolean isDeep() {
    return (flags & MULTIPART) == 0 ? (flags & DEEP) != 0 : text("type").startsWith("deep");
  }

  boolean isTiled() {
    return (flags & MULTIPART) == 0 ? (flags & TILED) != 0 : text("type").equals("tiledimage");
  }

  /** The picture. */
  Window display() {
    return window("displayWindow");
  }

  /** What is stored. */
  Window data() {
    return window("dataWindow");
  }

  /** Both corners of a stored box are inside it. */
  private Window window(String name) {
    Bytes box = required(attributes, name);
    return new Window(
        box.s32(0), box.s32(4), box.s32(8) + 1L - box.s32(0), box.s32(12) + 1L - box.s32(4));
  }

  /** The width of a pixel over its height. A value that makes no sense counts as 1. */
  double pixelAspect() {
    Bytes stated = attributes.get("pixelAspectRatio");
    double ratio = stated == null ? 1 : number(stated, 0);
    return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
  }

  int compression() {
    int code = required(attributes, "compression").u8(0);
    if (code >= ROWS_IN_A_CHUNK.size()) {
      throw ImageException.unsupported(
          "This OpenEXR file uses HTJ2K or a later compression (code %d), which is not read. Export it with ZIP."
              .formatted(code));
    }
    return code;
  }

  /** The top left one of the pieces that are compressed apart. Others are no larger. */
  Window firstChunk() {
    Window data = data();
    Bytes tiles = isTiled() ? required(attributes, "tiles") : null;
    long rows = ROWS_IN_A_CHUNK.get(compression());
    Window chunk =
        new Window(
                data.left(),
                data.top(),
                tiles == null ? data.width() : tiles.u32(0),
                tiles == null ? rows : tiles.u32(4))
            .within(data);
    if (chunk.isEmpty()) {
      throw ImageException.damaged(ExrCodec.FORMAT, "its data window or its tiles have no size");
    }
    return chunk;
  }

  @Nullable Primaries primaries() {
    Bytes xy = attributes.get("chromaticities");
    // The file has white last.
    return xy == null
        ? null
        : Primaries.ofChromaticities(
            IntStream.range(0, 8).mapToDouble(i -> number(xy, (i + 6) % 8)).toArray());
  }

  @Nullable Resolution resolution() {
    Bytes density = attributes.get("xDensity");
    double ratio = pixelAspect();
    if (density != null) {
      return Resolution.ofStated(
          number(density, 0), number(density, 0) * ratio, Resolution.Unit.INCH);
    }
    return ratio == 1 ? null : Resolution.ofStated(1000, 1000 * ratio, Resolution.Unit.NONE);
  }

  private static double number(Bytes floats, int index) {
    return Float.intBitsToFloat(floats.s32(4L * index));
  }
}
