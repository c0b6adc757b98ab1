package dev.defocus.codec.gif;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;

/** GIF, read only. */
public final class GifCodec implements Codec {
  public static final Format FORMAT = new Format("gif", "GIF");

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
}
