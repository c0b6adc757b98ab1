package dev.defocus.codec.jxl;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.defocus.codec.ffi.Callbacks;
import dev.defocus.codec.ffi.Owned;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.SampleType;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;

/** A file in libjxl, read as far as its colour. For one thread. */
final class JxlStream {
  // Events and results.
  private static final int NEED_MORE_INPUT = 2;
  private static final int NEED_OUTPUT = 5;
  private static final int COLOUR = 0x100;
  private static final int FRAME = 0x400;
  private static final int FULL_IMAGE = 0x1000;

  // Room to spare for JxlBasicInfo and JxlExtraChannelInfo.
  private static final long INFO_BYTES = 256;
  private static final int BLACK_INK = 4;

  /** Whose colour is asked for. */
  enum Target {
    ORIGINAL,
    DECODED
  }

  /**
   * From {@code JxlBasicInfo}. The size is the stored one.
   *
   * @param convertible whether the pixels are stored apart from any colour space
   */
  record Basics(
      Layout layout,
      Orientation orientation,
      boolean convertible,
      boolean animated,
      int extraChannels) {}

  private final LibJxl library;
  private final Arena arena;
  private final Callbacks callbacks;
  private final MemorySegment decoder;

  private JxlStream(LibJxl library, Arena arena, Callbacks callbacks, Owned owned) {
    this.library = library;
    this.arena = arena;
    this.callbacks = callbacks;
    this.decoder = owned.add(library.create.asSegment(MemorySegment.NULL), library.destroy);
  }

  static <T> T with(LibJxl library, Bytes file, Workers workers, Function<JxlStream, T> use) {
    return with(library, file, FULL_IMAGE, workers, use);
  }

  /** Counts the frames by their headers. One that is damaged or cut off is the last. */
  static int countFrames(LibJxl library, Bytes file) {
    return with(library, file, FRAME, Workers.SERIAL, JxlStream::skipFrames);
  }

  private int skipFrames() {
    int frames = 0;
    int status = library.process.asInt(decoder);
    for (; status == FRAME; status = library.process.asInt(decoder)) {
      Checkpoint.pass();
      frames++;
    }
    return Math.max(status == 0 ? 1 : 2, frames);
  }

  private static <T> T with(
      LibJxl library, Bytes file, int event, Workers workers, Function<JxlStream, T> use) {
    try (Arena arena = Arena.ofConfined();
        var callbacks = new Callbacks();
        var owned = new Owned()) {
      var stream = new JxlStream(library, arena, callbacks, owned);
      stream.open(file.inNativeMemory(arena), event, workers);
      return use.apply(stream);
    }
  }

  private void open(MemorySegment file, int event, Workers workers) {
    expect(0, library.subscribe.asInt(decoder, COLOUR | event));
    expect(0, library.keepOrientation.asInt(decoder, 1));
    expect(0, library.unpremultiply.asInt(decoder, 1));
    expect(
        0, library.setRunner.asInt(decoder, JxlRunner.on(workers, callbacks), MemorySegment.NULL));
    expect(0, library.setInput.asInt(decoder, file, file.byteSize()));
    expect(COLOUR, library.process.asInt(decoder));
  }

  Basics info() {
    MemorySegment info = arena.allocate(INFO_BYTES, Long.BYTES);
    expect(0, library.basicInfo.asInt(decoder, info));
    // Every field takes four bytes.
    int[] fields = info.toArray(JAVA_INT);
    SampleType sampleType =
        fields[4] > 0 ? SampleType.FLOAT : fields[3] > 8 ? SampleType.SHORT : SampleType.BYTE;
    var layout =
        new Layout(fields[1], fields[2], Channels.of(fields[13] == 1, fields[15] > 0), sampleType);
    return new Basics(
        layout, Orientation.ofExif(fields[12]), fields[9] == 0, fields[11] != 0, fields[14]);
  }

  boolean hasInks() {
    MemorySegment channel = arena.allocate(INFO_BYTES, Long.BYTES);
    return LongStream.range(0, info().extraChannels())
        .anyMatch(
            i ->
                library.extraChannel.asInt(decoder, i, channel) == 0
                    && channel.get(JAVA_INT, 0) == BLACK_INK);
  }

  /** Nothing if only a profile says it. */
  Optional<JxlColour> colour(Target target) {
    MemorySegment colour = arena.allocate(JxlColour.BYTES, Long.BYTES);
    return library.encodedColour.asInt(decoder, code(target), colour) == 0
        ? Optional.of(JxlColour.read(colour))
        : Optional.empty();
  }

  /** No bytes if it is missing or too large. */
  Bytes profile(Target target) {
    MemorySegment result = arena.allocate(JAVA_LONG);
    library.profileSize.run(decoder, code(target), result);
    long size = result.get(JAVA_LONG, 0);
    if (size <= 0 || size > IccProfiles.MAX_BYTES) {
      return new Bytes(new byte[0]);
    }
    MemoryLedger.keep(size);
    MemorySegment profile = arena.allocate(size);
    expect(0, library.profile.asInt(decoder, code(target), profile, size));
    return new Bytes(profile.toArray(JAVA_BYTE));
  }

  private static int code(Target target) {
    return target == Target.ORIGINAL ? 0 : 1;
  }

  /** If the library declines, {@link Target#DECODED} says what it gives instead. */
  void prefer(JxlColour colour) {
    library.preferColour.run(decoder, colour.write(arena));
  }

  /** Fills an image with the first frame. */
  void decode(Image into) {
    // JxlPixelFormat: channels, type, the machine's byte order, and no padding of rows.
    int type =
        switch (into.sampleType()) {
          case FLOAT -> 0;
          case BYTE -> 2;
          case SHORT -> 3;
        };
    MemorySegment format = arena.allocate(24, Long.BYTES);
    format.set(JAVA_INT, 0, into.channels().count());
    format.set(JAVA_INT, 4, type);
    expect(NEED_OUTPUT, library.process.asInt(decoder));
    expect(0, library.setOutput.asInt(decoder, format, into.samples(), into.layout().bytes()));
    expect(FULL_IMAGE, library.process.asInt(decoder));
  }

  private void expect(int wanted, int status) {
    callbacks.rethrow();
    if (status != wanted) {
      throw ImageException.damaged(
          JxlCodec.FORMAT, status == NEED_MORE_INPUT ? "it ends early" : "libjxl cannot decode it");
    }
  }
}
