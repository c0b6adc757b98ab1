package dev.defocus.codec.bmp;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;

/** BMP, read only. */
public final class BmpCodec implements Codec {
  public static final Format FORMAT = new Format("bmp", "BMP");

  private static final Signature SIGNATURE = Signature.of("BM.{12}[\\x0c-\\x7c]\\x00{3}");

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
    return new BmpDecoder(file, warnings);
  }
}
