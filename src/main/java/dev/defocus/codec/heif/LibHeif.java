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
 * long as each has a context of its own, which is what {@link HeifPicture} is.
 */
public final class LibHeif {
  /** {@code struct heif_error}, which is returned by value. Its message is static text. */
  private static final MemoryLayout ERROR = MemoryLayout.structLayout(JAVA_INT, JAVA_INT, ADDRESS);

  private static final int HEVC = 1;
  private static final int AV1 = 4;

  final NativeLibrary.Call newContext;
  final NativeLibrary.Call freeContext;
  final NativeLibrary.Call readMemory;
  final NativeLibrary.Call countImages;
  final NativeLibrary.Call primaryHandle;
  final NativeLibrary.Call releaseHandle;
  final NativeLibrary.Call auxiliaryHandle;
  final NativeLibrary.Call listMetadata;
  final NativeLibrary.Call metadataSize;
  final NativeLibrary.Call metadata;
  final NativeLibrary.Call hasChannel;
  final NativeLibrary.Call width;
  final NativeLibrary.Call height;
  final NativeLibrary.Call hasAlpha;
  final NativeLibrary.Call isPremultiplied;
  final NativeLibrary.Call bits;
  final NativeLibrary.Call profileSize;
  final NativeLibrary.Call profile;
  final NativeLibrary.Call handleCodes;
  final NativeLibrary.Call imageCodes;
  final NativeLibrary.Call freeCodes;
  final NativeLibrary.Call decode;
  final NativeLibrary.Call releaseImage;
  final NativeLibrary.Call planeWidth;
  final NativeLibrary.Call planeHeight;
  final NativeLibrary.Call planeBits;
  final NativeLibrary.Call plane;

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
    countImages =
        library.function("heif_context_get_number_of_top_level_images", JAVA_INT, ADDRESS);
    primaryHandle =
        library.function("heif_context_get_primary_image_handle", ERROR, ADDRESS, ADDRESS);
    releaseHandle = library.procedure("heif_image_handle_release", ADDRESS);
    auxiliaryHandle =
        library.function(
            "heif_image_handle_get_auxiliary_image_handle", ERROR, ADDRESS, JAVA_INT, ADDRESS);
    listMetadata =
        library.function(
            "heif_image_handle_get_list_of_metadata_block_IDs",
            JAVA_INT,
            ADDRESS,
            ADDRESS,
            ADDRESS,
            JAVA_INT);
    metadataSize =
        library.function("heif_image_handle_get_metadata_size", JAVA_LONG, ADDRESS, JAVA_INT);
    metadata =
        library.function("heif_image_handle_get_metadata", ERROR, ADDRESS, JAVA_INT, ADDRESS);
    hasChannel = library.function("heif_image_has_channel", JAVA_INT, ADDRESS, JAVA_INT);
    width = library.function("heif_image_handle_get_width", JAVA_INT, ADDRESS);
    height = library.function("heif_image_handle_get_height", JAVA_INT, ADDRESS);
    hasAlpha = library.function("heif_image_handle_has_alpha_channel", JAVA_INT, ADDRESS);
    isPremultiplied =
        library.function("heif_image_handle_is_premultiplied_alpha", JAVA_INT, ADDRESS);
    bits = library.function("heif_image_handle_get_luma_bits_per_pixel", JAVA_INT, ADDRESS);
    profileSize =
        library.function("heif_image_handle_get_raw_color_profile_size", JAVA_LONG, ADDRESS);
    profile = library.function("heif_image_handle_get_raw_color_profile", ERROR, ADDRESS, ADDRESS);
    handleCodes =
        library.function("heif_image_handle_get_nclx_color_profile", ERROR, ADDRESS, ADDRESS);
    imageCodes = library.function("heif_image_get_nclx_color_profile", ERROR, ADDRESS, ADDRESS);
    freeCodes = library.procedure("heif_nclx_color_profile_free", ADDRESS);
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

  public static Optional<LibHeif> load() {
    return NativeLibrary.bind(LibHeif::new, "libheif.so.1", "libheif.1.dylib");
  }

  String name() {
    return "libheif " + version;
  }

  /** Whether files need {@link ToneMapRepair}. */
  boolean refusesToneMaps() {
    return version.matches("1\\.1[0-7]\\..*");
  }

  boolean decodes(Format format) {
    return decoded.contains(format);
  }
}
