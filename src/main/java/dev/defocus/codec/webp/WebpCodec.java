package dev.defocus.codec.webp;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.SampleType;
import java.util.Optional;
import java.util.Set;

/** WebP, read and written. */
public final class WebpCodec implements Codec {
  public static final Format FORMAT = new Format("webp", "WebP");
  public static final OutputFormat OUTPUT =
      new OutputFormat(
          FORMAT,
          "webp",
          "image/webp",
          16_383,
          SampleType.BYTE,
          Set.of(
              OutputFormat.Feature.ALPHA,
              OutputFormat.Feature.ANIMATION,
              OutputFormat.Feature.LOSSY,
              OutputFormat.Feature.LOSSLESS));

  private static final Signature SIGNATURE = Signature.of("RIFF....WEBP");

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
    return new WebpDecoder(file, warnings);
  }

  @Override
  public Optional<Encoder> encoder() {
    return Optional.of(new WebpEncoder());
  }
}
