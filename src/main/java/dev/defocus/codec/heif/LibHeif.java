package dev.defocus.codec.heif;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.defocus.codec.ffi.NativeLibrary;
import dev.defocus.codec.format.Format;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The functions of libheif that we use, all present from version 1.12. Threads may work at once as
 * long as each has a context of its own, which is what {@link LibHeifPicture} is.
 */
public final class LibHeif {
  /**
   * {@code struct heif_error}, which is returned by value. Its message lasts until the next call.
   */
  static final MemoryLayout ERROR = MemoryLayout.structLayout(JAVA_INT, JAVA_INT, ADDRESS);

  private static final int HEVC = 1;
  static final int AV1 = 4;

  final NativeLibrary.Call newContext;
  final NativeLibrary.Call freeContext;
  final NativeLibrary.Call readMemory;
  final NativeLibrary.Call primaryHandle;
  final NativeLibrary.Call releaseHandle;
  final NativeLibrary.Call hasChannel;
  final NativeLibrary.Call width;
  final NativeLibrary.Call height;
  final NativeLibrary.Call hasAlpha;
  final NativeLibrary.Call bits;
  final NativeLibrary.Call isPremultiplied;
  final NativeLibrary.Call profileSize;
  final NativeLibrary.Call profile;
  final NativeLibrary.Call handleCodes;
  final NativeLibrary.Call freeCodes;
  final NativeLibrary.Call newOptions;
  final NativeLibrary.Call freeOptions;
  final NativeLibrary.Call decode;
  final NativeLibrary.Call releaseImage;
  final NativeLibrary.Call planeWidth;
  final NativeLibrary.Call planeHeight;
  final NativeLibrary.Call planeBits;
  final NativeLibrary.Call plane;

  final Writing writing;
  private final boolean encodesAvif;
  private final String version;
  private final Set<Format> decoded = new HashSet<>();

  private LibHeif(NativeLibrary library) {
    newContext = library.function("heif_context_alloc", ADDRESS);
    freeContext = library.procedure("heif_context_free", ADDRESS);
    readMemory =
        library.function(
            "heif_context_read_from_memory_without_copy",
            ERROR,
            ADDRESS,
            ADDRESS,
            JAVA_LONG,
            ADDRESS);
    primaryHandle =
        library.function("heif_context_get_primary_image_handle", ERROR, ADDRESS, ADDRESS);
    releaseHandle = library.procedure("heif_image_handle_release", ADDRESS);
    hasChannel = library.function("heif_image_has_channel", JAVA_INT, ADDRESS, JAVA_INT);
    width = library.function("heif_image_handle_get_width", JAVA_INT, ADDRESS);
    height = library.function("heif_image_handle_get_height", JAVA_INT, ADDRESS);
    hasAlpha = library.function("heif_image_handle_has_alpha_channel", JAVA_INT, ADDRESS);
    bits = library.function("heif_image_handle_get_luma_bits_per_pixel", JAVA_INT, ADDRESS);
    isPremultiplied =
        library.function("heif_image_handle_is_premultiplied_alpha", JAVA_INT, ADDRESS);
    profileSize =
        library.function("heif_image_handle_get_raw_color_profile_size", JAVA_LONG, ADDRESS);
    profile = library.function("heif_image_handle_get_raw_color_profile", ERROR, ADDRESS, ADDRESS);
    handleCodes =
        library.function("heif_image_handle_get_nclx_color_profile", ERROR, ADDRESS, ADDRESS);
    freeCodes = library.procedure("heif_nclx_color_profile_free", ADDRESS);
    newOptions = library.function("heif_decoding_options_alloc", ADDRESS);
    freeOptions = library.procedure("heif_decoding_options_free", ADDRESS);
    decode =
        library.function("heif_decode_image", ERROR, ADDRESS, ADDRESS, JAVA_INT, JAVA_INT, ADDRESS);
    releaseImage = library.procedure("heif_image_release", ADDRESS);
    planeWidth = library.function("heif_image_get_width", JAVA_INT, ADDRESS, JAVA_INT);
    planeHeight = library.function("heif_image_get_height", JAVA_INT, ADDRESS, JAVA_INT);
    planeBits =
        library.function("heif_image_get_bits_per_pixel_range", JAVA_INT, ADDRESS, JAVA_INT);
    plane = library.function("heif_image_get_plane_readonly", ADDRESS, ADDRESS, JAVA_INT, ADDRESS);
    version = NativeLibrary.string(library.function("heif_get_version", ADDRESS).asSegment());
    // From 1.14, decoders may be plug-ins that this loads. Its failure shows as their absence.
    if (library.has("heif_init")) {
      library.function("heif_init", ERROR, ADDRESS).run(Arena.ofAuto(), MemorySegment.NULL);
    }
    writing = new Writing(library);
    encodesAvif =
        library.function("heif_have_encoder_for_format", JAVA_INT, JAVA_INT).asInt(AV1) != 0;
    NativeLibrary.Call hasDecoder =
        library.function("heif_have_decoder_for_format", JAVA_INT, JAVA_INT);
    Map.of(HeifCodec.HEIC, HEVC, HeifCodec.AVIF, AV1)
        .forEach(
            (format, code) -> {
              if (hasDecoder.asInt(code) != 0) {
                decoded.add(format);
              }
            });
  }

  /** Those for {@link AvifEncoder} alone. */
  static final class Writing {
    final NativeLibrary.Call newImage;
    final NativeLibrary.Call addPlane;
    final NativeLibrary.Call plane;
    final NativeLibrary.Call newCodes;
    final NativeLibrary.Call setCodes;
    final NativeLibrary.Call setProfile;
    final NativeLibrary.Call newOptions;
    final NativeLibrary.Call freeOptions;
    final NativeLibrary.Call encoder;
    final NativeLibrary.Call releaseEncoder;
    final NativeLibrary.Call quality;
    final NativeLibrary.Call parameter;
    final NativeLibrary.Call encode;
    final NativeLibrary.Call addExif;
    final NativeLibrary.Call addXmp;
    final NativeLibrary.Call write;

    private Writing(NativeLibrary library) {
      newImage =
          library.function(
              "heif_image_create", ERROR, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT, ADDRESS);
      addPlane =
          library.function(
              "heif_image_add_plane", ERROR, ADDRESS, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT);
      plane = library.function("heif_image_get_plane", ADDRESS, ADDRESS, JAVA_INT, ADDRESS);
      newCodes = library.function("heif_nclx_color_profile_alloc", ADDRESS);
      setCodes = library.function("heif_image_set_nclx_color_profile", ERROR, ADDRESS, ADDRESS);
      setProfile =
          library.function(
              "heif_image_set_raw_color_profile", ERROR, ADDRESS, ADDRESS, ADDRESS, JAVA_LONG);
      newOptions = library.function("heif_encoding_options_alloc", ADDRESS);
      freeOptions = library.procedure("heif_encoding_options_free", ADDRESS);
      encoder =
          library.function(
              "heif_context_get_encoder_for_format", ERROR, ADDRESS, JAVA_INT, ADDRESS);
      releaseEncoder = library.procedure("heif_encoder_release", ADDRESS);
      quality = library.function("heif_encoder_set_lossy_quality", ERROR, ADDRESS, JAVA_INT);
      parameter = library.function("heif_encoder_set_parameter", ERROR, ADDRESS, ADDRESS, ADDRESS);
      encode =
          library.function(
              "heif_context_encode_image", ERROR, ADDRESS, ADDRESS, ADDRESS, ADDRESS, ADDRESS);
      addExif =
          library.function(
              "heif_context_add_exif_metadata", ERROR, ADDRESS, ADDRESS, ADDRESS, JAVA_INT);
      addXmp =
          library.function(
              "heif_context_add_XMP_metadata", ERROR, ADDRESS, ADDRESS, ADDRESS, JAVA_INT);
      write = library.function("heif_context_write", ERROR, ADDRESS, ADDRESS, ADDRESS);
    }
  }

  public static Optional<LibHeif> load() {
    return NativeLibrary.bind(LibHeif::new, "libheif.so.1", "libheif.1.dylib");
  }

  String name() {
    return "libheif " + version;
  }

  /** Whether it asks for AV1's profile 2 above 8 bits, and aborts if the picture does not suit. */
  boolean writesDeepOnlyAsProfile2() {
    return version.startsWith("1.15.");
  }

  boolean decodes(Format format) {
    return decoded.contains(format);
  }

  boolean encodesAvif() {
    return encodesAvif;
  }
}
