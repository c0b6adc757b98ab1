package dev.defocus.codec.webp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The RIFF container of WebP. */
final class WebpChunks {
  static final int CHUNK_HEADER_BYTES = 8;

  /** The flag of the extended header that says that there is alpha. */
  private static final int HAS_ALPHA = 0x10;

  /** The flags of the extended header that announce other chunks. */
  private static final Map<String, Integer> FLAGS =
      Map.of("ICCP", 0x20, "EXIF", 0x08, "XMP ", 0x04, "ANIM", 0x02);

  private static final int MAX_CHUNKS = 10_000;
  private static final int FILE_HEADER_BYTES = 12;

  /** A chunk's name and contents. */
  record Chunk(String name, Bytes contents) {
    /** Its length in a file, with its header and its padding to an even length. */
    long storedBytes() {
      return CHUNK_HEADER_BYTES + contents.size() + contents.size() % 2;
    }

    /** The pieces in which it is stored. */
    List<Bytes> pieces() {
      return List.of(
          header(name, contents.size()), contents, new Bytes(new byte[(int) contents.size() % 2]));
    }
  }

  private WebpChunks() {}

  /** The bytes in which a file's chunks lie, and those chunks as {@link #parse} gives them. */
  record Run(Bytes bytes, List<Chunk> chunks) {
    Run(Bytes bytes) {
      this(bytes, parse(bytes));
    }
  }

  /** Within the size that the file states for itself, unless that leaves out the picture. */
  static Run ofFile(Bytes file) {
    Bytes rest = file.littleEndian().from(FILE_HEADER_BYTES);
    var stated =
        new Run(rest.slice(0, Math.clamp(statedBytes(file) - FILE_HEADER_BYTES, 0, rest.size())));
    return stated.chunks.stream().anyMatch(chunk -> chunk.name().matches("VP8[ L]|ANMF"))
        ? stated
        : new Run(rest);
  }

  private static long statedBytes(Bytes file) {
    return CHUNK_HEADER_BYTES + file.littleEndian().u32(4);
  }

  /** Whether a file lacks more of the size that it states than its last chunk's padding. */
  static boolean isCut(Bytes file) {
    return statedBytes(file) > file.size() + 1;
  }

  /** Up to the first that is cut off, which may be a later frame or metadata. */
  static List<Chunk> parse(Bytes run) {
    List<Chunk> chunks = new ArrayList<>();
    long position = 0;
    for (Optional<Chunk> next = at(run, 0);
        next.isPresent() && chunks.size() < MAX_CHUNKS;
        next = at(run, position)) {
      chunks.add(next.get());
      position += next.get().storedBytes();
    }
    return chunks;
  }

  /** The chunk at a position, unless it is cut off. */
  static Optional<Chunk> at(Bytes run, long at) {
    long start = at + CHUNK_HEADER_BYTES;
    return start <= run.size() && start + run.u32(at + 4) <= run.size()
        ? Optional.of(new Chunk(run.text(at, 4), run.slice(start, run.u32(at + 4))))
        : Optional.empty();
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
  static List<Bytes> still(Layout layout, List<Chunk> held) {
    List<Chunk> chunks = new ArrayList<>(held);
    if (chunks.size() > 1) {
      chunks.addFirst(extendedHeader(layout, held));
    }
    return start(chunks, 0);
  }

  /** The chunk that gives the size of the canvas, and announces the other chunks. */
  static Chunk extendedHeader(Layout canvas, List<Chunk> others) {
    int flags =
        (canvas.channels().hasAlpha() ? HAS_ALPHA : 0)
            | others.stream().mapToInt(chunk -> FLAGS.getOrDefault(chunk.name(), 0)).sum();
    byte[] sides = threeBytesEach(canvas.width() - 1, canvas.height() - 1);
    return new Chunk(
        "VP8X", new Bytes(Bytes.littleEndianBuffer(10).putInt(flags).put(sides).array()));
  }

  /** The pieces of a file that starts with these chunks, and goes on for so many bytes more. */
  static List<Bytes> start(List<Chunk> chunks, long laterBytes) {
    List<Bytes> pieces = new ArrayList<>();
    pieces.add(header("RIFF", 4 + storedBytes(chunks) + laterBytes));
    pieces.add(new Bytes("WEBP".getBytes(US_ASCII)));
    pieces.addAll(pieces(chunks));
    return pieces;
  }

  static List<Bytes> pieces(List<Chunk> chunks) {
    return chunks.stream().flatMap(chunk -> chunk.pieces().stream()).toList();
  }

  static long storedBytes(List<Chunk> chunks) {
    return chunks.stream().mapToLong(Chunk::storedBytes).sum();
  }

  /** The start of a chunk whose contents have so many bytes. */
  static Bytes header(String name, long size) {
    return new Bytes(
        Bytes.littleEndianBuffer(CHUNK_HEADER_BYTES)
            .put(name.getBytes(US_ASCII))
            .putInt((int) size)
            .array());
  }

  static int u24(Bytes bytes, long at) {
    return bytes.u16(at) | (bytes.u8(at + 2) << 16);
  }

  static byte[] threeBytesEach(long... values) {
    byte[] bytes = new byte[3 * values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (values[i / 3] >> (8 * (i % 3)));
    }
    return bytes;
  }
}
