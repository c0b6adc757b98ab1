package dev.defocus.codec;

import static java.util.Objects.requireNonNull;

import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every format that this instance reads and writes. One instance serves all jobs. */
public final class Codecs {
  private final JpegLibrary jpeg;
  private final Zlib zlib;
  private final @Nullable LibHeif heif;

  /** With {@code systemLibraries}, it uses those that are installed. */
  public Codecs(boolean systemLibraries) {
    jpeg =
        (systemLibraries ? TurboJpeg.load() : Optional.<JpegLibrary>empty())
            .orElseGet(ImageIoJpeg::new);
    zlib = systemLibraries ? Zlib.fastest() : Zlib.JDK;
    heif = systemLibraries ? LibHeif.load().orElse(null) : null;
  }

  /** The library behind each format that has a choice of them. */
  public Map<String, String> libraries() {
    return new TreeMap<>(
        Map.of(
            "jpeg",
            jpeg.name(),
            "png",
            zlib.library(),
            "heif",
            heif == null ? "none" : heif.name()));
  }

  public List<Format> readable() {
    return Stream.of(Format.values())
        .filter(
            format ->
                switch (format) {
                  case HEIC, AVIF -> heif != null && heif.decodes(format);
                  default -> true;
                })
        .toList();
  }

  /** Reads a file's header. The bytes must outlive what is returned. */
  public ImageFile open(MemorySegment bytes) {
    var file = new Bytes(bytes);
    Format format =
        Signatures.format(file)
            .orElseThrow(
                () ->
                    ImageException.unsupported(
                        "This is " + Signatures.describe(file) + ". " + advice()));
    if (!readable().contains(format)) {
      String plugin =
          heif == null
              ? ""
              : format == Format.HEIC
                  ? " with libheif-plugin-libde265"
                  : " with libheif-plugin-dav1d";
      throw ImageException.unsupported(
          "This is "
              + format
              + ", which needs libheif on the server (the package libheif1"
              + plugin
              + "). "
              + advice());
    }
    return new ImageFile(
        format,
        warnings ->
            switch (format) {
              case JPEG -> new JpegDecoder(file, jpeg, warnings);
              case PNG -> new PngDecoder(file, warnings);
              case WEBP -> new WebpDecoder(file, warnings);
              case TIFF -> new TiffDecoder(file, jpeg, warnings);
              case GIF -> new GifDecoder(file, warnings);
              case BMP -> new BmpDecoder(file, warnings);
              case HEIC, AVIF -> new HeifDecoder(file, format, requireNonNull(heif), warnings);
            });
  }

  /** Writes an image that {@link Output#fit} has given. */
  public void encode(Image image, Output output, OutputStream out, Workers workers)
      throws IOException {
    try (var scratch = new PixelStore()) {
      encoder(output.format()).encode(image, output.quality(), out, scratch, workers);
    }
  }

  /** The memory that encoding takes besides the image itself. */
  public Footprint encodingMemory(Layout layout, Output output) {
    return encoder(output.format()).workingMemory(layout);
  }

  private Encoder encoder(OutputFormat format) {
    return switch (format) {
      case JPEG -> new JpegEncoder(jpeg);
      case PNG -> new PngEncoder(zlib);
      case WEBP -> new WebpEncoder();
      case TIFF -> new TiffEncoder(zlib);
    };
  }

  private String advice() {
    return "Send the bytes of an image in one of these formats: "
        + readable().stream().map(Format::title).collect(Collectors.joining(", "))
        + ".";
  }
}
