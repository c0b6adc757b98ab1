package dev.defocus.codec.exr;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.defocus.codec.ffi.Callbacks;
import dev.defocus.codec.ffi.NativeLibrary;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Bytes;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/**
 * One part of a file in the library, which finds and decompresses its chunks. Threads may share it.
 */
final class ExrChunks implements AutoCloseable {
  // exr_context_initializer_t
  private static final long SETTINGS_BYTES = 104;
  private static final long ERROR_HANDLER = 8;
  private static final long READ_FUNCTION = 40;
  private static final long SIZE_FUNCTION = 48;
  private static final long FLAGS = 96;
  private static final int NO_CHUNK_RECONSTRUCTION = 4;

  // exr_chunk_info_t
  private static final long INFO_BYTES = 64;
  private static final long DATA_OFFSET = 24;
  private static final long PACKED_SIZE = 32;
  private static final long UNPACKED_SIZE = 40;

  // exr_decode_pipeline_t, as in 3.1 and 3.2
  private static final long PIPELINE_BYTES = 480;
  private static final long UNPACKED_BUFFER = 112;
  private static final long CONVERT_FUNCTION = 232;

  private final LibOpenExr library;
  private final Bytes file;
  private final ExrPart part;
  private final Window first;
  private final Callbacks callbacks = new Callbacks();
  private MemorySegment context = MemorySegment.NULL;

  private ExrChunks(LibOpenExr library, Bytes file, ExrPart part) {
    this.file = file;
    this.library = library;
    this.part = part;
    this.first = part.firstChunk();
  }

  static void with(LibOpenExr library, Bytes file, ExrPart part, Consumer<ExrChunks> use) {
    try (var chunks = new ExrChunks(library, file, part)) {
      chunks.open();
      use.accept(chunks);
    }
  }

  private void open() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment settings = arena.allocate(SETTINGS_BYTES, Long.BYTES);
      settings.set(JAVA_LONG, 0, SETTINGS_BYTES);
      // The library's own handler would print the file's text to the log.
      settings.set(
          ADDRESS,
          ERROR_HANDLER,
          callbacks.of(FunctionDescriptor.ofVoid(ADDRESS, JAVA_INT, ADDRESS), 0, _ -> 0));
      settings.set(
          ADDRESS,
          READ_FUNCTION,
          callbacks.of(
              FunctionDescriptor.of(
                  JAVA_LONG, ADDRESS, ADDRESS, ADDRESS, JAVA_LONG, JAVA_LONG, ADDRESS),
              -1L,
              given -> read((MemorySegment) given[2], (long) given[3], (long) given[4])));
      settings.set(
          ADDRESS,
          SIZE_FUNCTION,
          callbacks.of(FunctionDescriptor.of(JAVA_LONG, ADDRESS, ADDRESS), -1L, _ -> file.size()));
      settings.set(JAVA_INT, FLAGS, NO_CHUNK_RECONSTRUCTION);
      MemorySegment result = arena.allocate(ADDRESS);
      int status = library.startRead.asInt(result, arena.allocateFrom("upload"), settings);
      context = result.get(ADDRESS, 0);
      check(status);
    }
  }

  private long read(MemorySegment into, long wanted, long from) {
    long count = from < 0 ? 0 : Math.max(0, Math.min(wanted, file.size() - from));
    if (count > 0) {
      into.reinterpret(count).copyFrom(file.slice(from, count).segment());
    }
    return count;
  }

  /** Hands over a chunk's rows, each with one channel's samples after another's. */
  void unpack(Window chunk, long bytes, Consumer<Bytes> use) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment info = find(chunk, arena);
      long packed = info.get(JAVA_LONG, PACKED_SIZE);
      // The library would hand over what its buffer held before.
      if (info.get(JAVA_LONG, UNPACKED_SIZE) != bytes
          || packed <= 0
          || packed > bytes
          || (part.compression() == ExrPart.UNCOMPRESSED && packed != bytes)) {
        throw ImageException.damaged(ExrCodec.FORMAT, "a chunk is not the size that it should be");
      }
      // One that did not shrink is stored as it is, which the library overlooks under B44.
      if (packed == bytes) {
        use.accept(file.slice(info.get(JAVA_LONG, DATA_OFFSET), bytes));
        return;
      }
      if (part.compression() >= ExrPart.FIRST_DWA) {
        DwaChunk.check(
            file.slice(info.get(JAVA_LONG, DATA_OFFSET), packed), chunk, part.channels());
      }
      long added = library.addedPipelineBytes();
      MemorySegment pipeline = arena.allocate(PIPELINE_BYTES + added, Long.BYTES);
      if (added > 0) {
        // The longer struct starts with its own size.
        pipeline.set(JAVA_LONG, 0, pipeline.byteSize());
      }
      try {
        check(library.startDecoding.asInt(context, part.index(), info, pipeline));
        check(library.chooseRoutines.asInt(context, part.index(), pipeline));
        // Its last step cannot crop to a window.
        pipeline.set(ADDRESS, CONVERT_FUNCTION + added, MemorySegment.NULL);
        check(library.decode.asInt(context, part.index(), pipeline));
        MemorySegment rows = pipeline.get(ADDRESS, UNPACKED_BUFFER + added);
        use.accept(new Bytes(rows.reinterpret(rows.address() == 0 ? 0 : bytes)));
      } finally {
        library.endDecoding.run(context, pipeline);
      }
    }
  }

  private MemorySegment find(Window chunk, Arena arena) {
    MemorySegment info = arena.allocate(INFO_BYTES, Long.BYTES);
    int column = (int) ((chunk.left() - first.left()) / first.width());
    int row = (int) ((chunk.top() - first.top()) / first.height());
    check(
        part.isTiled()
            ? library.tileChunk.asInt(context, part.index(), column, row, 0, 0, info)
            : library.rowsChunk.asInt(context, part.index(), (int) chunk.top(), info));
    return info;
  }

  private void check(int status) {
    callbacks.rethrow();
    if (status != 0) {
      String reason = NativeLibrary.string(library.errorText.asSegment(status));
      throw ImageException.damaged(ExrCodec.FORMAT, "OpenEXR cannot read it (" + reason + ")");
    }
  }

  @Override
  public void close() {
    try (callbacks;
        Arena arena = Arena.ofConfined()) {
      library.finish.run(arena.allocateFrom(ADDRESS, context));
    }
  }
}
