package dev.defocus.codec.heif;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.defocus.codec.ffi.NativeLibrary;
import dev.defocus.codec.ffi.Owned;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.work.Workers;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.function.Function;

/**
 * A picture of a file in libheif, at first the primary one, with all that must be freed for it. For
 * one thread.
 */
final class HeifPicture implements AutoCloseable {
  private static final int UNSUPPORTED_FEATURE = 4;
  private static final int RGB = 1;
  private static final int AS_STORED = 99;
  private static final int MAX_METADATA_BYTES = 1 << 20;

  // Channels.
  private static final int LUMA = 0;
  private static final int GREEN = 4;
  private static final int INTERLEAVED = 10;

  // Interleaved layouts. Each is followed by its twin with alpha.
  private static final int CHROMA_BYTES = 10;
  private static final int CHROMA_SHORTS_LITTLE_ENDIAN = 14;

  /** A picture's H.273 codes. */
  record Codes(int primaries, int transfer) {}

  private final LibHeif heif;
  private final Format format;
  private final Arena arena;
  private final Owned objects = new Owned();
  private MemorySegment context = MemorySegment.NULL;
  private MemorySegment handle = MemorySegment.NULL;

  private HeifPicture(LibHeif heif, Format format, Arena arena) {
    this.heif = heif;
    this.format = format;
    this.arena = arena;
  }

  static <T> T with(LibHeif heif, Format format, Bytes file, Function<HeifPicture, T> use) {
    // libheif reads the file in place, so the picture closes before the arena.
    try (Arena arena = Arena.ofConfined();
        var picture = new HeifPicture(heif, format, arena)) {
      Optional<MemorySegment> mended =
          heif.refusesToneMaps() ? ToneMapRepair.mend(file, arena) : Optional.empty();
      picture.open(mended.orElseGet(() -> file.inNativeMemory(arena)));
      return use.apply(picture);
    }
  }

  private void open(MemorySegment file) {
    context = owned(heif.newContext.asSegment(), heif.freeContext);
    check(heif.readMemory.asSegment(arena, context, file, file.byteSize(), MemorySegment.NULL));
    MemorySegment result = arena.allocate(ADDRESS);
    check(heif.primaryHandle.asSegment(arena, context, result));
    handle = owned(result.get(ADDRESS, 0), heif.releaseHandle);
  }

  /** From here on, this is one of the primary picture's auxiliary ones. */
  HeifPicture turnTo(int item) {
    MemorySegment result = arena.allocate(ADDRESS);
    check(heif.auxiliaryHandle.asSegment(arena, handle, item, result));
    handle = owned(result.get(ADDRESS, 0), heif.releaseHandle);
    return this;
  }

  Optional<Bytes> xmp() {
    return metadata("mime");
  }

  /** The item starts with the offset of its TIFF structure. */
  Optional<Bytes> exif() {
    return metadata("Exif").map(item -> item.from(4 + item.u32(0)));
  }

  private Optional<Bytes> metadata(String type) {
    MemorySegment id = arena.allocate(JAVA_INT);
    if (heif.listMetadata.asInt(handle, arena.allocateFrom(type), id, 1) < 1) {
      return Optional.empty();
    }
    long size = heif.metadataSize.asLong(handle, id.get(JAVA_INT, 0));
    if (size <= 0 || size > MAX_METADATA_BYTES) {
      return Optional.empty();
    }
    MemorySegment packet = arena.allocate(size);
    check(heif.metadata.asSegment(arena, handle, id.get(JAVA_INT, 0), packet));
    return Optional.of(new Bytes(packet.toArray(JAVA_BYTE)));
  }

  /** After cropping and rotation, which libheif applies. The EXIF orientation only repeats them. */
  Layout layout() {
    return new Layout(
        heif.width.asInt(handle),
        heif.height.asInt(handle),
        Channels.of(false, heif.hasAlpha.asInt(handle) != 0),
        heif.bits.asInt(handle) > 8 ? Depth.SHORT : Depth.BYTE);
  }

  boolean hasSiblings() {
    return heif.countImages.asInt(context) > 1;
  }

  boolean isPremultiplied() {
    return heif.isPremultiplied.asInt(handle) != 0;
  }

  Optional<Bytes> profile() {
    long size = heif.profileSize.asLong(handle);
    if (size <= 0 || size > IccProfiles.MAX_BYTES) {
      return Optional.empty();
    }
    MemorySegment profile = arena.allocate(size);
    check(heif.profile.asSegment(arena, handle, profile));
    return Optional.of(new Bytes(profile.toArray(JAVA_BYTE)));
  }

  Optional<Codes> codes() {
    return codes(heif.handleCodes, handle);
  }

  private Optional<Codes> codes(NativeLibrary.Call getter, MemorySegment owner) {
    MemorySegment result = arena.allocate(ADDRESS);
    if (getter.asSegment(arena, owner, result).get(JAVA_INT, 0) != 0
        || result.get(ADDRESS, 0).address() == 0) {
      return Optional.empty();
    }
    // The struct starts with a version byte, padded to an int, and then these two enums.
    MemorySegment codes = owned(result.get(ADDRESS, 0), heif.freeCodes).reinterpret(12);
    return Optional.of(new Codes(codes.get(JAVA_INT, 4), codes.get(JAVA_INT, 8)));
  }

  /** Fills an image of this picture's layout, and returns the codes that the bitstream gave. */
  Optional<Codes> decode(Image into, Workers workers) {
    int chroma =
        (into.depth() == Depth.SHORT ? CHROMA_SHORTS_LITTLE_ENDIAN : CHROMA_BYTES)
            + (into.channels().hasAlpha() ? 1 : 0);
    MemorySegment image = decode(RGB, chroma);
    copy(image, INTERLEAVED, into, workers);
    return codes(heif.imageCodes, image);
  }

  /** Fills a grey image with a map's numbers, which no conversion of colour or range may touch. */
  void decodeCodes(Image into, Workers workers) {
    MemorySegment image = decode(AS_STORED, AS_STORED);
    // Older versions turn a picture that is stored in tiles to RGB.
    copy(image, heif.hasChannel.asInt(image, LUMA) != 0 ? LUMA : GREEN, into, workers);
  }

  private MemorySegment decode(int colourSpace, int chroma) {
    MemorySegment result = arena.allocate(ADDRESS);
    check(heif.decode.asSegment(arena, handle, result, colourSpace, chroma, MemorySegment.NULL));
    return owned(result.get(ADDRESS, 0), heif.releaseImage);
  }

  private void copy(MemorySegment image, int channel, Image into, Workers workers) {
    boolean deep = into.depth() == Depth.SHORT;
    MemorySegment strideResult = arena.allocate(JAVA_INT);
    MemorySegment plane = heif.plane.asSegment(image, channel, strideResult);
    long stride = strideResult.get(JAVA_INT, 0);
    long rowBytes = into.layout().rowBytes();
    if (plane.address() == 0
        || stride < rowBytes
        || (channel != INTERLEAVED && deep != heif.planeBits.asInt(image, channel) > 8)
        || heif.planeWidth.asInt(image, channel) != into.width()
        || heif.planeHeight.asInt(image, channel) != into.height()) {
      throw ImageException.damaged(format, "its picture is not the size that its header gives");
    }
    Bytes rows =
        new Bytes(plane.reinterpret(stride * (into.height() - 1) + rowBytes)).littleEndian();
    float white = (1 << heif.planeBits.asInt(image, channel)) - 1;
    workers.forEachRow(
        into.height(),
        y -> {
          Bytes row = rows.slice(y * stride, rowBytes);
          if (deep) {
            for (long i = 0; i < rowBytes / 2; i++) {
              into.set(into.layout().index(0, y) + i, row.u16(2 * i) / white);
            }
          } else {
            into.row(y).copyFrom(row.segment());
          }
        });
  }

  private MemorySegment owned(MemorySegment pointer, NativeLibrary.Call free) {
    if (pointer.address() == 0) {
      throw ImageException.damaged(format, "it holds no picture");
    }
    return objects.add(pointer, free);
  }

  private void check(MemorySegment error) {
    int code = error.get(JAVA_INT, 0);
    if (code == UNSUPPORTED_FEATURE) {
      throw ImageException.unsupported(
          "This "
              + format
              + " file uses a codec or feature that "
              + heif.name()
              + " lacks. Export it as JPEG or PNG.");
    }
    if (code != 0) {
      throw ImageException.damaged(
          format, "libheif cannot decode it (error " + code + "." + error.get(JAVA_INT, 4) + ")");
    }
  }

  @Override
  public void close() {
    objects.close();
  }
}
