package dev.defocus.codec.jxl;

import dev.defocus.codec.ffi.Owned;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads a JPEG XL file's metadata through libjxl, because its boxes may be compressed by Brotli.
 */
record JxlBoxes(LibJxl library, Bytes file) {
  // Events and results.
  private static final int SUCCESS = 0;
  private static final int BOX_NEEDS_MORE_OUTPUT = 7;
  private static final int BOX = 0x4000;

  /** Brotli's largest window, in bytes. */
  private static final int WINDOW_BYTES = 16 << 20;

  Metadata metadata() {
    // A bare codestream has no boxes.
    return !file.has(4, "JXL ")
        ? Metadata.NONE
        : new MetadataReader()
            .xmp(() -> find("xml "))
            .exif(() -> find("Exif").map(Exif::inBox))
            .result();
  }

  /** The first box of a type, up to the limit of a block. */
  private Stream<Bytes> find(String type) throws IOException {
    int most = MetadataReader.MAX_BLOCK_BYTES;
    try (var _ = MemoryLedger.charge(Footprint.offHeap(file.size() + most + WINDOW_BYTES));
        Arena arena = Arena.ofConfined();
        var owned = new Owned()) {
      MemorySegment decoder =
          owned.add(library.create.asSegment(MemorySegment.NULL), library.destroy);
      library.subscribe.run(decoder, BOX);
      library.decompressBoxes.run(decoder, 1);
      library.setInput.run(decoder, file.inNativeMemory(arena), file.size());
      library.closeInput.run(decoder);
      if (!seek(decoder, type, arena)) {
        return Stream.empty();
      }
      MemorySegment contents = arena.allocate(most);
      library.setBoxBuffer.run(decoder, contents, contents.byteSize());
      int status = library.process.asInt(decoder);
      if (status != SUCCESS && status != BOX && status != BOX_NEEDS_MORE_OUTPUT) {
        throw new IOException("libjxl cannot read a box");
      }
      long length = most - library.releaseBoxBuffer.asLong(decoder);
      return Stream.of(Bytes.joinOnHeap(List.of(new Bytes(contents).slice(0, length))));
    }
  }

  private boolean seek(MemorySegment decoder, String type, Arena arena) throws IOException {
    MemorySegment name = arena.allocate(type.length());
    int status;
    while ((status = library.process.asInt(decoder)) == BOX) {
      Checkpoint.pass();
      if (library.boxType.asInt(decoder, name, 1) == SUCCESS && new Bytes(name).has(0, type)) {
        return true;
      }
    }
    if (status != SUCCESS) {
      throw new IOException("libjxl cannot list the boxes");
    }
    return false;
  }
}
