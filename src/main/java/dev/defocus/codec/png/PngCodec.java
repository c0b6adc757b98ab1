package dev.defocus.codec.png;

import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.SampleType;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** PNG, read and written. */
public record PngCodec(Zlib zlib) implements Codec {
  public static final Format FORMAT = new Format("png", "PNG");
  public static final OutputFormat OUTPUT =
      new OutputFormat(
          FORMAT,
          "png",
          "image/png",
          Integer.MAX_VALUE,
          SampleType.SHORT,
          Set.of(
              OutputFormat.Feature.GREY,
              OutputFormat.Feature.ALPHA,
              OutputFormat.Feature.PNG_CHUNKS,
              OutputFormat.Feature.PQ,
              OutputFormat.Feature.ANIMATION,
              OutputFormat.Feature.LOSSLESS));

  private static final Signature SIGNATURE = Signature.of("\\x89PNG");

  @Override
  public Format format() {
    return FORMAT;
  }

  @Override
  public boolean recognises(Bytes file) {
    return SIGNATURE.starts(file);
  }

  @Override
  public Decoder open(Bytes file, Warnings warnings) {
    return new PngDecoder(file, zlib, warnings);
  }

  @Override
  public Map<String, String> libraries() {
    return Map.of("png", zlib.library());
  }

  @Override
  public Optional<Encoder> encoder() {
    return Optional.of(new PngEncoder(zlib));
  }
}
