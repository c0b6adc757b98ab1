package dev.defocus.codec.webp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.spi.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The RIFF container of WebP. */
final class WebpChunks {
  /** The flag of the extended header that says that there is alpha. */
  private static final int HAS_ALPHA = 0x10;

  /** The flags of the extended header that announce other chunks. */
  private static final Map<String, Integer> FLAGS =
      Map.of("ICCP", 0x20, "EXIF", 0x08, "XMP ", 0x04);

  private static final int MAX_CHUNKS = 10_000;
  private static final int FILE_HEADER_BYTES = 12;

  /** A chunk's name and contents. */
  record Chunk(String name, Bytes contents) {}

  private WebpChunks() {}

  /** Within the size that the file states for itself, unless that leaves out the picture. */
  static List<Chunk> ofFile(Bytes file) {
    Bytes rest = file.littleEndian().from(FILE_HEADER_BYTES);
    List<Chunk> stated =
        parse(rest.slice(0, Math.clamp(file.littleEndian().u32(4) - 4, 0, rest.size())));
    return stated.stream().anyMatch(chunk -> chunk.name().matches("VP8[ L]|ANMF"))
        ? stated
        : parse(rest);
  }

  /** Up to the first that is cut off, which may be a later frame or metadata. */
  static List<Chunk> parse(Bytes run) {
    List<Chunk> chunks = new ArrayList<>();
    for (long at = 0;
        at + 8 <= run.size()
            && at + 8 + run.u32(at + 4) <= run.size()
            && chunks.size() < MAX_CHUNKS; ) {
      long size = run.u32(at + 4);
      chunks.add(new Chunk(run.text(at, 4), run.slice(at + 8, size)));
      at += 8 + size + size % 2;
    }
    return chunks;
  }

  static Optional<Bytes> find(List<Chunk> chunks, String name) {
    return chunks.stream()
        .filter(chunk -> chunk.name().equals(name))
        .map(Chunk::contents)
        .findFirst();
  }

  /** The chunks that hold the picture itself, in the order that a file has them. */
  static List<Chunk> picture(List<Chunk> source) {
    return Stream.of("ALPH", "VP8 ", "VP8L")
        .flatMap(name -> find(source, name).map(contents -> new Chunk(name, contents)).stream())
        .toList();
  }

  /** The pieces of a still file of these chunks, behind an extended header if they need one. */
  static List<Bytes> still(int width, int height, boolean alpha, List<Chunk> held) {
    List<Chunk> chunks = new ArrayList<>(held);
    if (chunks.size() > 1) {
      int flags =
          (alpha ? HAS_ALPHA : 0)
              | held.stream().mapToInt(chunk -> FLAGS.getOrDefault(chunk.name(), 0)).sum();
      // The sides take three bytes each, so the height overwrites the width's zero.
      chunks.addFirst(
          new Chunk(
              "VP8X",
              new Bytes(buffer(11).putInt(flags).putInt(width - 1).putInt(7, height - 1).array())
                  .slice(0, 10)));
    }
    List<Bytes> pieces = new ArrayList<>();
    for (Chunk chunk : chunks) {
      int size = (int) chunk.contents().size();
      pieces.addAll(
          List.of(
              new Bytes(buffer(8).put(chunk.name().getBytes(US_ASCII)).putInt(size).array()),
              chunk.contents(),
              new Bytes(new byte[size % 2])));
    }
    int size = 4 + (int) pieces.stream().mapToLong(Bytes::size).sum();
    pieces.addFirst(
        new Bytes(
            buffer(FILE_HEADER_BYTES)
                .put("RIFF".getBytes(US_ASCII))
                .putInt(size)
                .put("WEBP".getBytes(US_ASCII))
                .array()));
    return pieces;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
