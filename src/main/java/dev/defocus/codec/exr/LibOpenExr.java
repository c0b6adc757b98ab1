package dev.defocus.codec.exr;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.defocus.codec.ffi.NativeLibrary;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Optional;

/**
 * The functions of libOpenEXRCore that we use. Its structs are those of 3.1, which Debian 12 and 13
 * share and later versions change.
 */
public final class LibOpenExr {
  private static final int FIRST_WITH_DWA = 8;

  final NativeLibrary.Call startRead;
  final NativeLibrary.Call finish;
  final NativeLibrary.Call rowsChunk;
  final NativeLibrary.Call tileChunk;
  final NativeLibrary.Call startDecoding;
  final NativeLibrary.Call chooseRoutines;
  final NativeLibrary.Call decode;
  final NativeLibrary.Call endDecoding;
  final NativeLibrary.Call errorText;
  private final int patch;

  private LibOpenExr(NativeLibrary library) {
    startRead = library.function("exr_start_read", JAVA_INT, ADDRESS, ADDRESS, ADDRESS);
    finish = library.function("exr_finish", JAVA_INT, ADDRESS);
    rowsChunk =
        library.function(
            "exr_read_scanline_chunk_info", JAVA_INT, ADDRESS, JAVA_INT, JAVA_INT, ADDRESS);
    tileChunk =
        library.function(
            "exr_read_tile_chunk_info",
            JAVA_INT,
            ADDRESS,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            ADDRESS);
    startDecoding =
        library.function("exr_decoding_initialize", JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, ADDRESS);
    chooseRoutines =
        library.function(
            "exr_decoding_choose_default_routines", JAVA_INT, ADDRESS, JAVA_INT, ADDRESS);
    decode = library.function("exr_decoding_run", JAVA_INT, ADDRESS, JAVA_INT, ADDRESS);
    endDecoding = library.function("exr_decoding_destroy", JAVA_INT, ADDRESS, ADDRESS);
    errorText = library.function("exr_get_default_error_message", ADDRESS, JAVA_INT);
    MemorySegment third = Arena.ofAuto().allocate(JAVA_INT);
    library
        .procedure("exr_get_library_version", ADDRESS, ADDRESS, ADDRESS, ADDRESS)
        .run(MemorySegment.NULL, MemorySegment.NULL, third, MemorySegment.NULL);
    patch = third.get(JAVA_INT, 0);
  }

  public static Optional<LibOpenExr> load() {
    return NativeLibrary.bind(LibOpenExr::new, "libOpenEXRCore-3_1.so.30");
  }

  String name() {
    return "OpenEXR 3.1." + patch;
  }

  boolean readsDwa() {
    return patch >= FIRST_WITH_DWA;
  }
}
