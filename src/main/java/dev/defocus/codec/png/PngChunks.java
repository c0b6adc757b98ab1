package dev.defocus.codec.png;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.work.Checkpoint;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The chunks of a PNG file, with their checksums verified. */
public final class PngChunks {
  static final String SIGNATURE = "\211PNG\r\n\032\n";
  private static final int FRAME_BYTES = 12;

  /** Each frame's data starts with its number. */
  static final int SEQUENCE_BYTES = 4;

  /** Viewers heed these only before the image data. */
  private static final Set<String> LEADING =
      Set.of("IHDR", "PLTE", "tRNS", "gAMA", "cHRM", "sRGB", "iCCP", "cICP", "acTL", "fcTL");

  private static final Set<String> ANYWHERE = Set.of("pHYs", "eXIf");

  /** Those that are lost without a change to the picture. */
  private static final Set<String> UNSEEN = Set.of("PLTE", "pHYs");

  private final Bytes file;

  /** The contents of the first of each kind that we use. */
  private final Map<String, Bytes> firsts = new HashMap<>();

  private final long dataStart;
  private final @Nullable Bytes firstControl;

  PngChunks(Bytes file, Warnings warnings) {
    if (!file.has(0, SIGNATURE)) {
      throw ImageException.damaged(
          PngCodec.FORMAT, "its signature is altered, as a transfer in text mode does");
    }
    if (file.has(12, "CgBI")) {
      throw ImageException.unsupported(
          "This is Apple's CgBI variant of PNG, from inside an iOS app. Export it as a standard"
              + " PNG.");
    }
    this.file = file;
    long still = 0;
    long control = 0;
    long frame = 0;
    for (long at = SIGNATURE.length(); isChunk(at); at = after(at)) {
      String name = file.text(at + 4, 4);
      if (ANYWHERE.contains(name) || (still == 0 && LEADING.contains(name))) {
        keep(name, at, warnings);
      }
      still = still == 0 && name.equals("IDAT") ? at : still;
      control = frame == 0 && name.equals("fcTL") ? at : control;
      frame = frame == 0 && name.equals("fdAT") ? at : frame;
    }
    if (!firsts.containsKey("IHDR") || still == 0) {
      throw ImageException.damaged(PngCodec.FORMAT, "it has no header or no image data");
    }
    // An animation may keep its still picture for viewers that cannot play it.
    boolean stillIsHidden =
        firsts.containsKey("acTL") && !firsts.containsKey("fcTL") && control > still && frame > 0;
    dataStart = stillIsHidden ? frame : still;
    firstControl = stillIsHidden ? verified(control) : null;
  }

  /** A missing end chunk is harmless: the decoder notices missing image data. */
  private boolean isChunk(long at) {
    return at + 8 <= file.size() && !file.has(at + 4, "IEND");
  }

  private long after(long at) {
    return at + FRAME_BYTES + file.u32(at);
  }

  /** As in libpng, a chunk that the pixels do not need is dropped if its checksum is wrong. */
  private void keep(String name, long at, Warnings warnings) {
    if (after(at) > file.size() || firsts.containsKey(name)) {
      return;
    }
    boolean needed =
        name.equals("IHDR")
            || name.equals("fcTL")
            || (name.equals("PLTE")
                && find("IHDR").filter(fields -> fields.u8(9) == PngSamples.PALETTE).isPresent());
    if (needed) {
      firsts.put(name, verified(at));
    } else if (isSound(at)) {
      firsts.put(name, contents(at));
    } else if (!UNSEEN.contains(name)) {
      warnings.add(
          WarningCode.CHUNK_IGNORED,
          "The checksum of the PNG's " + name + " chunk is wrong, so it was ignored.");
    }
  }

  private boolean isSound(long at) {
    return checksum(file.slice(at + 4, 4 + file.u32(at))) == file.s32(after(at) - 4);
  }

  /** A chunk's contents, or what there is of them if the file ends before their checksum. */
  private Bytes verified(long at) {
    if (after(at) <= file.size() && !isSound(at)) {
      throw ImageException.damaged(
          PngCodec.FORMAT, "the checksum of its " + file.text(at + 4, 4) + " chunk is wrong");
    }
    return contents(at);
  }

  private Bytes contents(long at) {
    return file.slice(at + 8, Math.min(file.u32(at), file.size() - at - 8));
  }

  /** One chunk of the file. Its contents are cut short if the file is. */
  final class Chunk {
    private final long at;

    private Chunk(long at) {
      this.at = at;
    }

    String name() {
      return file.text(at + 4, 4);
    }

    Bytes contents() {
      return PngChunks.this.contents(at);
    }

    boolean isSound() {
      return PngChunks.this.isSound(at);
    }

    /** The contents. Throws if their checksum is wrong. */
    Bytes verified() {
      return PngChunks.this.verified(at);
    }

    /** This chunk of image data, and those that go on with the same picture. */
    private Stream<Chunk> withLaterParts() {
      String name = name();
      return from(at)
          .takeWhile(chunk -> !chunk.name().equals("fcTL"))
          .filter(chunk -> chunk.name().equals(name));
    }

    /** Whether the file ends within the image data that starts with this chunk. */
    boolean isImageDataCut() {
      return withLaterParts().anyMatch(part -> part.contents().size() < file.u32(part.at));
    }

    /** No fewer bytes than {@link #imageData} has. */
    long imageDataBytes() {
      return withLaterParts().mapToLong(part -> part.contents().size()).sum();
    }

    /** The compressed rows that start with this chunk, joined at the start of a buffer. */
    MemorySegment imageData(MemorySegment joined) {
      int skipped = name().equals("fdAT") ? SEQUENCE_BYTES : 0;
      long length = 0;
      for (Iterator<Chunk> parts = withLaterParts().iterator(); parts.hasNext(); ) {
        Bytes part = parts.next().verified().from(skipped);
        joined.asSlice(length).copyFrom(part.segment());
        length += part.size();
      }
      return joined.asSlice(0, length);
    }
  }

  Stream<Chunk> all() {
    return from(SIGNATURE.length());
  }

  private Stream<Chunk> from(long first) {
    return LongStream.iterate(first, this::isChunk, this::after)
        .peek(_ -> Checkpoint.pass())
        .mapToObj(Chunk::new);
  }

  /** The contents of the first chunk of a kind. */
  Optional<Bytes> find(String name) {
    return Optional.ofNullable(firsts.get(name));
  }

  /** The contents of the control chunk of a first frame that is not the still picture. */
  Optional<Bytes> firstControl() {
    return Optional.ofNullable(firstControl);
  }

  /** The first chunk of the image data that a browser shows first. */
  Chunk data() {
    return new Chunk(dataStart);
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
