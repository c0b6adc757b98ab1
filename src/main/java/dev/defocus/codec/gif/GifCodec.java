package dev.defocus.codec.gif;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import java.util.Optional;
import java.util.Set;

/** GIF, read and written. */
public final class GifCodec implements Codec {
  public static final Format FORMAT = new Format("gif", "GIF");

  public static final OutputFormat OUTPUT =
      new OutputFormat(
          FORMAT,
          "gif",
          "image/gif",
          65_535,
          SampleType.BYTE,
          Set.of(
              OutputFormat.Feature.ALPHA,
              OutputFormat.Feature.ANIMATION,
              OutputFormat.Feature.PALETTE));

  private static final Signature SIGNATURE = Signature.of("GIF8[79]a");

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
    return new GifDecoder(file, warnings);
  }

  @Override
  public Optional<Encoder> encoder() {
    return Optional.of(new GifEncoder());
  }

  /** A blur makes far more colours than a GIF holds. */
  @Override
  public String answerFormat(Layout layout) {
    return "png";
  }
}
