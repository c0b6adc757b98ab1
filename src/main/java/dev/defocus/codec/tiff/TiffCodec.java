package dev.defocus.codec.tiff;

import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.jpeg.JpegLibrary;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.SampleType;
import java.util.Optional;
import java.util.Set;

/** TIFF, read and written. */
public record TiffCodec(JpegLibrary jpeg, Codec webp, Zlib zlib) implements Codec {
  public static final Format FORMAT = new Format("tiff", "TIFF");
  public static final OutputFormat OUTPUT =
      new OutputFormat(
          FORMAT,
          "tif",
          "image/tiff",
          Integer.MAX_VALUE,
          SampleType.FLOAT,
          Set.of(
              OutputFormat.Feature.GREY,
              OutputFormat.Feature.ALPHA,
              OutputFormat.Feature.LOSSLESS));

  private static final Signature SIGNATURE = Signature.of("II[*+]\\x00|MM\\x00[*+]");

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
    return new TiffDecoder(file, new TiffPictures(jpeg, webp), warnings);
  }

  @Override
  public Optional<Encoder> encoder() {
    return Optional.of(new TiffEncoder(zlib));
  }
}
