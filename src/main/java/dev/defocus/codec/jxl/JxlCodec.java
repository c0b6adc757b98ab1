package dev.defocus.codec.jxl;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Layout;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** JPEG XL, read through libjxl where it is installed. */
public record JxlCodec(@Nullable LibJxl library) implements Codec {
  public static final Format FORMAT = new Format("jxl", "JPEG XL");

  private static final Signature SIGNATURE =
      Signature.of("\\xff\\x0a|\\x00\\x00\\x00\\x0cJXL \\r\\n\\x87\\n");

  @Override
  public Format format() {
    return FORMAT;
  }

  @Override
  public boolean recognises(Bytes file) {
    return SIGNATURE.starts(file);
  }

  @Override
  public Optional<String> missing() {
    return library == null
        ? Optional.of("libjxl on the server (the package libjxl0.11, or libjxl0.7 in Debian 12)")
        : Optional.empty();
  }

  @Override
  public Decoder open(Bytes file, Warnings warnings) {
    return new JxlDecoder(requireNonNull(library), file, warnings);
  }

  @Override
  public Isolation isolation() {
    return Isolation.HEADERS_AND_PIXELS;
  }

  @Override
  public Map<String, String> libraries() {
    return Map.of("jxl", library == null ? "none" : library.name());
  }

  @Override
  public String answerFormat(Layout layout) {
    return layout.channels().hasAlpha() ? "png" : "jpeg";
  }
}
