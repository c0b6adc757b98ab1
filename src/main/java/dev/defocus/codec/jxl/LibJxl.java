package dev.defocus.codec.jxl;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.defocus.codec.ffi.NativeLibrary;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The functions of libjxl that we use, from 0.7 to 0.12. Threads may work at once as long as each
 * has a decoder of its own, which is what {@link JxlStream} is.
 */
public final class LibJxl {
  /** From this version, the colour functions take no pixel format. */
  private static final int WITHOUT_FORMATS = 9_000;

  final NativeLibrary.Call create;
  final NativeLibrary.Call destroy;
  final NativeLibrary.Call subscribe;
  final NativeLibrary.Call keepOrientation;
  final NativeLibrary.Call unpremultiply;
  final NativeLibrary.Call setRunner;
  final NativeLibrary.Call setInput;
  final NativeLibrary.Call process;
  final NativeLibrary.Call basicInfo;
  final NativeLibrary.Call extraChannel;
  final NativeLibrary.Call preferColour;
  final NativeLibrary.Call setOutput;
  final NativeLibrary.Call encodedColour;
  final NativeLibrary.Call profileSize;
  final NativeLibrary.Call profile;
  final NativeLibrary.Call decompressBoxes;
  final NativeLibrary.Call boxType;
  final NativeLibrary.Call setBoxBuffer;
  final NativeLibrary.Call releaseBoxBuffer;
  final NativeLibrary.Call closeInput;
  private final int version;

  private LibJxl(NativeLibrary library) {
    version = library.function("JxlDecoderVersion", JAVA_INT).asInt();
    create = library.function("JxlDecoderCreate", ADDRESS, ADDRESS);
    destroy = library.procedure("JxlDecoderDestroy", ADDRESS);
    subscribe = library.function("JxlDecoderSubscribeEvents", JAVA_INT, ADDRESS, JAVA_INT);
    keepOrientation = library.function("JxlDecoderSetKeepOrientation", JAVA_INT, ADDRESS, JAVA_INT);
    unpremultiply =
        library.function("JxlDecoderSetUnpremultiplyAlpha", JAVA_INT, ADDRESS, JAVA_INT);
    setRunner =
        library.function("JxlDecoderSetParallelRunner", JAVA_INT, ADDRESS, ADDRESS, ADDRESS);
    setInput = library.function("JxlDecoderSetInput", JAVA_INT, ADDRESS, ADDRESS, JAVA_LONG);
    process = library.function("JxlDecoderProcessInput", JAVA_INT, ADDRESS);
    basicInfo = library.function("JxlDecoderGetBasicInfo", JAVA_INT, ADDRESS, ADDRESS);
    extraChannel =
        library.function("JxlDecoderGetExtraChannelInfo", JAVA_INT, ADDRESS, JAVA_LONG, ADDRESS);
    preferColour =
        library.function("JxlDecoderSetPreferredColorProfile", JAVA_INT, ADDRESS, ADDRESS);
    setOutput =
        library.function(
            "JxlDecoderSetImageOutBuffer", JAVA_INT, ADDRESS, ADDRESS, ADDRESS, JAVA_LONG);
    decompressBoxes = library.function("JxlDecoderSetDecompressBoxes", JAVA_INT, ADDRESS, JAVA_INT);
    boxType = library.function("JxlDecoderGetBoxType", JAVA_INT, ADDRESS, ADDRESS, JAVA_INT);
    setBoxBuffer =
        library.function("JxlDecoderSetBoxBuffer", JAVA_INT, ADDRESS, ADDRESS, JAVA_LONG);
    releaseBoxBuffer = library.function("JxlDecoderReleaseBoxBuffer", JAVA_LONG, ADDRESS);
    closeInput = library.procedure("JxlDecoderCloseInput", ADDRESS);
    encodedColour = ofColour(library, "JxlDecoderGetColorAsEncodedProfile", JAVA_INT, ADDRESS);
    profileSize = ofColour(library, "JxlDecoderGetICCProfileSize", JAVA_INT, ADDRESS);
    profile = ofColour(library, "JxlDecoderGetColorAsICCProfile", JAVA_INT, ADDRESS, JAVA_LONG);
  }

  /** A function of a decoder and then these parameters, in any version. */
  private NativeLibrary.Call ofColour(NativeLibrary library, String name, MemoryLayout... rest) {
    boolean takesFormat = version < WITHOUT_FORMATS;
    MemoryLayout[] parameters =
        Stream.concat(Collections.nCopies(takesFormat ? 2 : 1, ADDRESS).stream(), Stream.of(rest))
            .toArray(MemoryLayout[]::new);
    NativeLibrary.Call call = library.function(name, JAVA_INT, parameters);
    return takesFormat ? call.with(1, MemorySegment.NULL) : call;
  }

  public static Optional<LibJxl> load() {
    // Each minor version has a file name of its own.
    return NativeLibrary.bind(
        LibJxl::new,
        IntStream.of(12, 11, 10, 9, 8, 7)
            .boxed()
            .flatMap(minor -> Stream.of("libjxl.so.0." + minor, "libjxl.0." + minor + ".dylib"))
            .toArray(String[]::new));
  }

  String name() {
    return "libjxl %d.%d.%d".formatted(version / 1_000_000, version / 1000 % 1000, version % 1000);
  }
}
