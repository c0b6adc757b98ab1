package dev.defocus.codec.heif;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.util.Objects.requireNonNull;

import dev.defocus.codec.ffi.Callbacks;
import dev.defocus.codec.ffi.NativeLibrary;
import dev.defocus.codec.ffi.Owned;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.metadata.ExifFields;
import dev.defocus.codec.metadata.XmpWriter;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes AVIF through libheif. */
record AvifEncoder(@Nullable LibHeif heif) implements Encoder {
  static final OutputFormat OUTPUT =
      new OutputFormat(
          HeifCodec.AVIF,
          "avif",
          "image/avif",
          16_384,
          SampleType.BYTE,
          Set.of(OutputFormat.Feature.ALPHA, OutputFormat.Feature.PQ, OutputFormat.Feature.LOSSY));

  private static final int YCBCR = 0;
  private static final List<Integer> CHANNELS = List.of(0, 1, 2, 6);

  private static final String SPEED = "8";

  /** Fixed, since their number changes the bytes. */
  private static final String THREADS = "2";

  /** Later versions default to another, which gives the same quality a larger error. */
  private static final String TUNE = "ssim";

  // Measured with libaom.
  private static final int BYTES_A_PIXEL = 20;
  private static final int COPIES = 5;
  private static final long FIXED_BYTES = 32 << 20;
  private static final double WORK_A_PIXEL = 15_000;

  @Override
  public OutputFormat format() {
    return OUTPUT;
  }

  @Override
  public Optional<String> missing() {
    return heif != null && heif.encodesAvif()
        ? Optional.empty()
        : Optional.of(
            "libheif with an AV1 encoder on the server (the package libheif1, and from Debian 13"
                + " libheif-plugin-aomenc)");
  }

  @Override
  public Footprint workingMemory(Layout layout, OutputSettings settings) {
    return Footprint.offHeap(
        FIXED_BYTES + BYTES_A_PIXEL * layout.pixels() + COPIES * layout.bytes());
  }

  @Override
  public double extraWork(Layout layout, OutputSettings settings) {
    return WORK_A_PIXEL * layout.pixels();
  }

  @Override
  public boolean needsWorkerProcess() {
    return true;
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers) {
    LibHeif library = requireNonNull(heif);
    LibHeif.Writing calls = library.writing;
    try (Arena arena = Arena.ofConfined();
        var owned = new Owned();
        var callbacks = new Callbacks()) {
      MemorySegment result = arena.allocate(ADDRESS);
      MemorySegment context = owned.add(library.newContext.asSegment(), library.freeContext);
      var planes = YCbCr.of(image.layout(), settings.quality(), library);
      MemorySegment picture = picture(image, planes, owned, arena, workers);
      MemorySegment options = owned.add(calls.newOptions.asSegment(), calls.freeOptions);
      describe(picture, image.colour(), options, owned, arena);
      check(calls.encoder.asSegment(arena, context, LibHeif.AV1, result));
      MemorySegment encoder = owned.add(result.get(ADDRESS, 0), calls.releaseEncoder);
      check(calls.quality.asSegment(arena, encoder, settings.quality()));
      // An encoder that lacks one of them still writes a sound file.
      Map.of(
              "chroma",
              planes.chroma().digits(),
              "lossless-alpha",
              "true",
              "speed",
              SPEED,
              "threads",
              THREADS,
              "tune",
              TUNE)
          .forEach(
              (name, value) ->
                  calls.parameter.run(
                      arena, encoder, arena.allocateFrom(name), arena.allocateFrom(value)));
      workers.checkpoint();
      check(calls.encode.asSegment(arena, context, picture, encoder, options, result));
      MemorySegment handle = owned.add(result.get(ADDRESS, 0), library.releaseHandle);
      BiConsumer<NativeLibrary.Call, byte[]> add =
          (call, block) ->
              check(
                  call.asSegment(
                      arena, context, handle, arena.allocateFrom(JAVA_BYTE, block), block.length));
      ExifFields.block(settings.metadata()).ifPresent(block -> add.accept(calls.addExif, block));
      XmpWriter.packet(settings.metadata()).ifPresent(packet -> add.accept(calls.addXmp, packet));
      check(
          calls.write.asSegment(arena, context, writer(out, callbacks, arena), MemorySegment.NULL));
      callbacks.rethrow();
    }
  }

  private MemorySegment picture(
      Image image, YCbCr planes, Owned owned, Arena arena, Workers workers) {
    LibHeif library = requireNonNull(heif);
    LibHeif.Writing calls = library.writing;
    MemorySegment result = arena.allocate(ADDRESS);
    int chroma = planes.chroma().code;
    check(calls.newImage.asSegment(arena, image.width(), image.height(), YCBCR, chroma, result));
    MemorySegment picture = owned.add(result.get(ADDRESS, 0), library.releaseImage);
    for (int plane = 0; plane < image.channels().count(); plane++) {
      int channel = CHANNELS.get(plane);
      int width = planes.width(plane, image);
      int height = planes.height(plane, image);
      check(calls.addPlane.asSegment(arena, picture, channel, width, height, planes.bits()));
      MemorySegment start = calls.plane.asSegment(picture, channel, result);
      long stride = result.get(JAVA_INT, 0);
      MemorySegment rows = start.reinterpret(stride * height);
      int which = plane;
      workers.forEachRow(
          height, y -> planes.fillRow(image, y, which, rows.asSlice(y * stride, stride)));
    }
    return picture;
  }

  private void describe(
      MemorySegment picture,
      ColourEncoding colour,
      MemorySegment options,
      Owned owned,
      Arena arena) {
    LibHeif library = requireNonNull(heif);
    byte[] profile = colour.profile();
    // struct heif_color_profile_nclx
    MemorySegment codes =
        owned.add(library.writing.newCodes.asSegment(), library.freeCodes).reinterpret(20);
    codes.set(
        JAVA_INT, 4, profile == null ? Cicp.primariesFor(colour.primaries()) : Cicp.UNSPECIFIED);
    codes.set(JAVA_INT, 8, profile == null ? Cicp.transferOf(colour) : Cicp.UNSPECIFIED);
    codes.set(JAVA_INT, 12, YCbCr.MATRIX_CODE);
    codes.set(JAVA_BOOLEAN, 16, true);
    check(library.writing.setCodes.asSegment(arena, picture, codes));
    if (profile != null) {
      MemorySegment bytes = arena.allocateFrom(JAVA_BYTE, profile);
      check(
          library.writing.setProfile.asSegment(
              arena, picture, arena.allocateFrom("prof"), bytes, bytes.byteSize()));
    }
    // struct heif_encoding_options: the codes, beside any profile, and not left out for old Macs.
    MemorySegment fields = options.reinterpret(24);
    fields.set(JAVA_BOOLEAN, 3, true);
    fields.set(ADDRESS, 8, codes);
    fields.set(JAVA_BOOLEAN, 16, false);
  }

  /** A {@code struct heif_writer}, whose failures are told by the callbacks. */
  private static MemorySegment writer(OutputStream out, Callbacks callbacks, Arena arena) {
    MemorySegment success = arena.allocate(LibHeif.ERROR);
    success.set(ADDRESS, 8, arena.allocateFrom(""));
    MemorySegment writer = arena.allocate(16, Long.BYTES);
    writer.set(JAVA_INT, 0, 1);
    writer.set(
        ADDRESS,
        8,
        callbacks.of(
            FunctionDescriptor.of(LibHeif.ERROR, ADDRESS, ADDRESS, JAVA_LONG, ADDRESS),
            success,
            given -> {
              var file = new Bytes(((MemorySegment) given[1]).reinterpret((long) given[2]));
              clearChromaPositions(file);
              file.writeTo(out);
              return success;
            }));
    return writer;
  }

  /**
   * The bitstream states no position for its chroma. libheif 1.15 states one in the container, and
   * Chromium then shows nothing of a 4:2:2 picture.
   */
  private static void clearChromaPositions(Bytes file) {
    IsoBox.first(IsoBox.in(file), "meta")
        .flatMap(meta -> IsoBox.first(IsoBox.in(meta.fields()), "iprp"))
        .flatMap(properties -> properties.find("ipco"))
        .stream()
        .flatMap(properties -> IsoBox.in(properties.contents()).stream())
        .filter(box -> box.type().equals("av1C"))
        .map(IsoBox::contents)
        .forEach(fields -> fields.segment().set(JAVA_BYTE, 2, (byte) (fields.u8(2) & ~3)));
  }

  private static void check(MemorySegment error) {
    if (error.get(JAVA_INT, 0) != 0) {
      throw new IllegalStateException("libheif: " + NativeLibrary.string(error.get(ADDRESS, 8)));
    }
  }
}
