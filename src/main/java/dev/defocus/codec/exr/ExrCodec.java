package dev.defocus.codec.exr;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.SampleType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** OpenEXR, read where the library is installed, and written everywhere. */
public record ExrCodec(@Nullable LibOpenExr library, Zlib zlib) implements Codec {
  public static final Format FORMAT = new Format("exr", "OpenEXR");
  public static final OutputFormat OUTPUT =
      new OutputFormat(
          FORMAT,
          "exr",
          "image/x-exr",
          Integer.MAX_VALUE,
          SampleType.FLOAT,
          Set.of(
              OutputFormat.Feature.GREY,
              OutputFormat.Feature.ALPHA,
              OutputFormat.Feature.ONLY_FLOATS,
              OutputFormat.Feature.EXR_HEADER,
              OutputFormat.Feature.LOSSLESS));

  static final String MAGIC = "v/1\1";

  @Override
  public Format format() {
    return FORMAT;
  }

  @Override
  public boolean recognises(Bytes file) {
    return file.has(0, MAGIC);
  }

  @Override
  public Optional<String> missing() {
    return library == null
        ? Optional.of("OpenEXR 3.1 to 3.4 on the server (Debian's package libopenexr-3-1-30)")
        : Optional.empty();
  }

  @Override
  public Decoder open(Bytes file, Warnings warnings) {
    List<ExrPart> parts = ExrPart.all(file);
    var layers = new ExrLayers(parts);
    ExrLayer picture = layers.picture();
    Optional<ExrLayer> depth = layers.depthFor(picture);
    if (layers.holdMoreThan(picture, depth)) {
      warnings.add(WarningCode.CHANNELS_DROPPED, "Other layers and channels were left out.");
    }
    return new ExrDecoder(
        requireNonNull(library), file, picture, ExrColour.of(picture, parts, warnings), depth);
  }

  @Override
  public Isolation isolation() {
    return Isolation.PIXELS;
  }

  @Override
  public Map<String, String> libraries() {
    return Map.of("exr", library == null ? "none" : library.name());
  }

  @Override
  public Optional<Encoder> encoder() {
    return Optional.of(new ExrEncoder(zlib));
  }
}
