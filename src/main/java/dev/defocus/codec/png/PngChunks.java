package dev.defocus.codec.png;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.PixelStore;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;

/** The chunks of a PNG file, with their checksums verified. */
public final class PngChunks {
  static final String SIGNATURE = "\211PNG\r\n\032\n";

  private static final int FRAME_BYTES = 12;
  private static final Set<String> PIXEL_CHUNKS = Set.of("IHDR", "PLTE", "IDAT");
  private static final Set<String> OTHER_CHUNKS =
      Set.of("tRNS", "gAMA", "cHRM", "sRGB", "iCCP", "cICP", "pHYs", "eXIf", "acTL");

  /** The first of each kind that we use, with its length, name and checksum. */
  private final Map<String, Bytes> firsts = new HashMap<>();

  private final Bytes imageData;

  PngChunks(Bytes file) {
    if (!file.has(0, SIGNATURE)) {
      throw ImageException.damaged(
          PngCodec.FORMAT, "its signature is altered, as a transfer in text mode does");
    }
    if (file.has(12, "CgBI")) {
      throw ImageException.unsupported(
          "This is Apple's CgBI variant of PNG, from inside an iOS app. Export it as a standard"
              + " PNG.");
    }
    long dataStart = 0;
    long dataEnd = 0;
    // A missing end chunk is harmless: the decoder notices missing image data.
    for (long at = SIGNATURE.length();
        at + FRAME_BYTES <= file.size() && !file.has(at + 4, "IEND"); ) {
      String name = file.text(at + 4, 4);
      long size = file.u32(at) + FRAME_BYTES;
      if (at + size > file.size() && dataEnd > 0 && !name.equals("IDAT")) {
        break;
      }
      Bytes chunk = file.slice(at, size);
      if (PIXEL_CHUNKS.contains(name) || OTHER_CHUNKS.contains(name)) {
        if (checksum(chunk.slice(4, size - 8)) != chunk.s32(size - 4)) {
          throw ImageException.damaged(
              PngCodec.FORMAT, "the checksum of its " + name + " chunk is wrong");
        }
        firsts.putIfAbsent(name, chunk);
      }
      if (name.equals("IDAT")) {
        dataStart = dataStart == 0 ? at : dataStart;
        dataEnd = at + size;
      }
      at += size;
    }
    if (!firsts.containsKey("IHDR") || dataEnd == 0) {
      throw ImageException.damaged(PngCodec.FORMAT, "it has no header or no image data");
    }
    imageData = file.slice(dataStart, dataEnd - dataStart);
  }

  /** The contents of the first chunk of a kind. */
  Optional<Bytes> find(String name) {
    return Optional.ofNullable(firsts.get(name))
        .map(chunk -> chunk.slice(8, chunk.size() - FRAME_BYTES));
  }

  /** No fewer bytes than {@link #imageData} has. */
  long imageDataBytes() {
    return imageData.size();
  }

  /** The contents of all IDAT chunks, joined in a buffer of the store. */
  MemorySegment imageData(PixelStore store) {
    MemorySegment joined = store.allocate(imageDataBytes());
    long length = 0;
    for (long at = 0; at < imageData.size(); at += FRAME_BYTES + imageData.u32(at)) {
      if (imageData.has(at + 4, "IDAT")) {
        MemorySegment.copy(imageData.segment(), at + 8, joined, length, imageData.u32(at));
        length += imageData.u32(at);
      }
    }
    return joined.asSlice(0, length);
  }

  /** A whole chunk. */
  public static byte[] frame(String name, byte[] contents) {
    var chunk =
        ByteBuffer.allocate(contents.length + FRAME_BYTES)
            .putInt(contents.length)
            .put(name.getBytes(US_ASCII))
            .put(contents);
    return chunk.putInt(checksum(new Bytes(chunk.array()).slice(4, contents.length + 4L))).array();
  }

  private static int checksum(Bytes bytes) {
    var crc = new CRC32();
    bytes.pieces().forEach(crc::update);
    return (int) crc.getValue();
  }
}
