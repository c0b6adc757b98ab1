package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** JPEG, read and written. */
public record JpegCodec(JpegLibrary library) implements Codec {
  public static final Format FORMAT = JpegFrame.FORMAT;
  public static final OutputFormat OUTPUT =
      new OutputFormat(
          FORMAT,
          "jpg",
          "image/jpeg",
          65_500,
          SampleType.BYTE,
          Set.of(
              OutputFormat.Feature.GREY,
              OutputFormat.Feature.GAIN_MAP,
              OutputFormat.Feature.LOSSY));

  private static final Signature SIGNATURE = Signature.of("\\xff\\xd8\\xff");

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
    return new JpegDecoder(file, library, warnings);
  }

  @Override
  public Footprint openingMemory(Bytes file, boolean searched) {
    return searched ? JpegXmp.memory(file.size()) : Footprint.NONE;
  }

  @Override
  public Map<String, String> libraries() {
    return Map.of("jpeg", library.name());
  }

  @Override
  public Optional<Encoder> encoder() {
    return Optional.of(new JpegEncoder(library));
  }
}
