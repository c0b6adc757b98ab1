package dev.defocus.codec.heif;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.ffi.NativeLibrary;
import dev.defocus.codec.ffi.Owned;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Channels;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The one picture of a file in libheif, with all that must be freed for it. For one thread. */
final class LibHeifPicture implements AutoCloseable {
  // Errors.
  private static final Set<Integer> UNSUPPORTED = Set.of(3, 4, 11);
  private static final int OVER_ITS_LIMITS = 6;

  private static final int RGB = 1;
  private static final int AS_STORED = 99;

  // Channels.
  private static final int LUMA = 0;
  private static final int GREEN = 4;
  private static final int INTERLEAVED = 10;

  // Interleaved layouts. Each is followed by its twin with alpha.
  private static final int CHROMA_BYTES = 10;
  private static final int CHROMA_SHORTS_LITTLE_ENDIAN = 14;

  /** Where {@code heif_decoding_options} has {@code strict_decoding}, from its version 3. */
  private static final int STRICT = 41;

  private static final ValueLayout.OfShort LITTLE_SHORT =
      JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

  /** Decoded samples, which last as long as the picture is open. */
  record Plane(Bytes samples, long stride, Layout layout, int bits) {
    /** The samples of so many pixels from a position rightwards. */
    Bytes run(int x, int y, int length) {
      return samples.slice(
          y * stride + (long) x * layout.pixelBytes(), (long) length * layout.pixelBytes());
    }

    float[] codes(int x, int y, int length) {
      MemorySegment run = run(x, y, length).segment();
      float[] codes = new float[length * layout.channels().count()];
      if (bits > Byte.SIZE) {
        short[] stored = run.toArray(LITTLE_SHORT);
        for (int i = 0; i < codes.length; i++) {
          codes[i] = Short.toUnsignedInt(stored[i]);
        }
      } else {
        byte[] stored = run.toArray(JAVA_BYTE);
        for (int i = 0; i < codes.length; i++) {
          codes[i] = Byte.toUnsignedInt(stored[i]);
        }
      }
      return codes;
    }
  }

  private final LibHeif heif;
  private final Format format;
  private final Arena arena;
  private final Owned objects = new Owned();
  private MemorySegment handle = MemorySegment.NULL;

  private LibHeifPicture(LibHeif heif, Format format, Arena arena) {
    this.heif = heif;
    this.format = format;
    this.arena = arena;
  }

  static <T> T with(
      LibHeif heif,
      Format format,
      Function<Arena, MemorySegment> file,
      Function<LibHeifPicture, T> use) {
    // libheif reads the file in place, so the picture closes before the arena.
    try (Arena arena = Arena.ofConfined();
        var picture = new LibHeifPicture(heif, format, arena)) {
      picture.open(file.apply(arena));
      return use.apply(picture);
    }
  }

  private void open(MemorySegment file) {
    MemorySegment context = owned(heif.newContext.asSegment(), heif.freeContext);
    check(heif.readMemory.asSegment(arena, context, file, file.byteSize(), MemorySegment.NULL));
    MemorySegment result = arena.allocate(ADDRESS);
    check(heif.primaryHandle.asSegment(arena, context, result));
    handle = owned(result.get(ADDRESS, 0), heif.releaseHandle);
  }

  Layout layout() {
    return new Layout(
        heif.width.asInt(handle),
        heif.height.asInt(handle),
        Channels.of(false, heif.hasAlpha.asInt(handle) != 0),
        heif.bits.asInt(handle) > 8 ? SampleType.SHORT : SampleType.BYTE);
  }

  /** What libheif tells of a file with the minimised header. */
  HeifItem asMinimised() {
    List<HeifItem.Property> colour =
        Stream.concat(codes().stream(), profile().stream())
            .map(box -> new HeifItem.Property(box, false))
            .toList();
    return new HeifItem(
        HeifItem.MINIMISED,
        colour,
        List.of(),
        List.of(),
        null,
        heif.isPremultiplied.asInt(handle) != 0);
  }

  private Optional<IsoBox> codes() {
    MemorySegment result = arena.allocate(ADDRESS);
    if (heif.handleCodes.asSegment(arena, handle, result).get(JAVA_INT, 0) != 0) {
      return Optional.empty();
    }
    // The struct starts with a version byte, padded to an int, three enums and a flag.
    MemorySegment codes = owned(result.get(ADDRESS, 0), heif.freeCodes).reinterpret(17);
    return Optional.of(
        new VideoColour(
                codes.get(JAVA_INT, 4),
                codes.get(JAVA_INT, 8),
                codes.get(JAVA_INT, 12),
                codes.get(JAVA_BYTE, 16) == 0,
                false)
            .box());
  }

  private Optional<IsoBox> profile() {
    long size = heif.profileSize.asLong(handle);
    if (size <= 0 || size > IccProfiles.MAX_BYTES) {
      return Optional.empty();
    }
    MemorySegment profile = arena.allocate(size);
    check(heif.profile.asSegment(arena, handle, profile));
    return Optional.of(IsoBox.of("colr", "prof".getBytes(ISO_8859_1), profile.toArray(JAVA_BYTE)));
  }

  /** As RGB, or as RGBA that is opaque unless the picture has alpha. */
  Plane colour(Channels channels, SampleType sampleType) {
    int chroma =
        (sampleType == SampleType.SHORT ? CHROMA_SHORTS_LITTLE_ENDIAN : CHROMA_BYTES)
            + (channels.hasAlpha() ? 1 : 0);
    Plane plane = plane(decode(RGB, chroma), INTERLEAVED, channels);
    if (plane.layout.sampleType() != sampleType) {
      throw ImageException.damaged(format, "its picture has not the depth that its header gives");
    }
    return plane;
  }

  Plane luma() {
    MemorySegment image = decode(AS_STORED, AS_STORED);
    // Older versions turn a picture that is stored in tiles to RGB.
    return plane(image, heif.hasChannel.asInt(image, LUMA) != 0 ? LUMA : GREEN, Channels.GREY);
  }

  private MemorySegment decode(int colourSpace, int chroma) {
    MemorySegment options =
        owned(heif.newOptions.asSegment(), heif.freeOptions).reinterpret(STRICT + 1);
    // From 1.21, a tile that cannot be decoded is otherwise left empty.
    if (options.get(JAVA_BYTE, 0) >= 3) {
      options.set(JAVA_BYTE, STRICT, (byte) 1);
    }
    MemorySegment result = arena.allocate(ADDRESS);
    check(heif.decode.asSegment(arena, handle, result, colourSpace, chroma, options));
    return owned(result.get(ADDRESS, 0), heif.releaseImage);
  }

  private Plane plane(MemorySegment image, int channel, Channels channels) {
    MemorySegment strideResult = arena.allocate(JAVA_INT);
    MemorySegment start = heif.plane.asSegment(image, channel, strideResult);
    long stride = strideResult.get(JAVA_INT, 0);
    int bits = heif.planeBits.asInt(image, channel);
    var layout =
        new Layout(
            heif.planeWidth.asInt(image, channel),
            heif.planeHeight.asInt(image, channel),
            channels,
            bits > 8 ? SampleType.SHORT : SampleType.BYTE);
    if (start.address() == 0
        || layout.width() < 1
        || layout.height() < 1
        || stride < layout.rowBytes()
        || bits < 1
        || bits > 16) {
      throw ImageException.damaged(format, "it holds no picture");
    }
    return new Plane(
        new Bytes(start.reinterpret(stride * (layout.height() - 1) + layout.rowBytes())),
        stride,
        layout,
        bits);
  }

  private MemorySegment owned(MemorySegment pointer, NativeLibrary.Call free) {
    if (pointer.address() == 0) {
      throw ImageException.damaged(format, "it holds no picture");
    }
    return objects.add(pointer, free);
  }

  private void check(MemorySegment error) {
    int code = error.get(JAVA_INT, 0);
    if (code == 0) {
      return;
    }
    String reason = ImageException.quote(heif.name(), NativeLibrary.string(error.get(ADDRESS, 8)));
    if (UNSUPPORTED.contains(code) || code == OVER_ITS_LIMITS) {
      throw ImageException.unsupported(
          "This %s file needs a codec, feature or size that is not there: %s. Export it as JPEG or PNG."
              .formatted(format, reason));
    }
    throw ImageException.damaged(format, reason);
  }

  @Override
  public void close() {
    objects.close();
  }
}
