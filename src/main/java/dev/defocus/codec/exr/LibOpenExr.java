package dev.defocus.codec.exr;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.defocus.codec.ffi.NativeLibrary;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The functions of libOpenEXRCore that we use, from 3.1 to 3.4. A later version is not loaded,
 * because its structs may differ.
 */
public final class LibOpenExr {
  /** The versions that decode DWA rightly. Earlier ones garble floats and channels in a layer. */
  static final String WITH_DWA = "3.1.13, 3.2.4, 3.3 or 3.4";

  final NativeLibrary.Call startRead;
  final NativeLibrary.Call finish;
  final NativeLibrary.Call rowsChunk;
  final NativeLibrary.Call tileChunk;
  final NativeLibrary.Call startDecoding;
  final NativeLibrary.Call chooseRoutines;
  final NativeLibrary.Call decode;
  final NativeLibrary.Call endDecoding;
  final NativeLibrary.Call errorText;
  private final int minor;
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
    MemorySegment numbers = Arena.ofAuto().allocate(JAVA_INT, 2);
    library
        .procedure("exr_get_library_version", ADDRESS, ADDRESS, ADDRESS, ADDRESS)
        .run(MemorySegment.NULL, numbers, numbers.asSlice(Integer.BYTES), MemorySegment.NULL);
    minor = numbers.getAtIndex(JAVA_INT, 0);
    patch = numbers.getAtIndex(JAVA_INT, 1);
  }

  public static Optional<LibOpenExr> load() {
    return NativeLibrary.bind(
        LibOpenExr::new,
        IntStream.of(4, 3, 2, 1).boxed().flatMap(LibOpenExr::fileNames).toArray(String[]::new));
  }

  /** Each minor version has a file name of its own, which conda-forge writes without a suffix. */
  private static Stream<String> fileNames(int minor) {
    int abi = 29 + minor;
    return Stream.of("libOpenEXRCore", "libOpenEXRCore-3_" + minor)
        .flatMap(name -> Stream.of(name + ".so." + abi, name + "." + abi + ".dylib"));
  }

  String name() {
    return "OpenEXR 3.%d.%d".formatted(minor, patch);
  }

  boolean readsDwa() {
    return minor > 2 || patch >= (minor == 1 ? 13 : 4);
  }

  /** The bytes of the fields that 3.3 put before the buffers in {@code exr_decode_pipeline_t}. */
  long addedPipelineBytes() {
    return minor >= 3 ? 24 : 0;
  }
}
