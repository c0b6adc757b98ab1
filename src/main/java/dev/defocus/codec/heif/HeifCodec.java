package dev.defocus.codec.heif;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Layout;
import dev.defocus.work.Footprint;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** HEIC or AVIF, through libheif where it is installed. */
public record HeifCodec(Format format, @Nullable LibHeif heif) implements Codec {
  public static final Format HEIC = new Format("heic", "HEIC");
  public static final Format AVIF = new Format("avif", "AVIF");

  @Override
  public Optional<String> missing() {
    if (heif != null && heif.decodes(format)) {
      return Optional.empty();
    }
    String plugin =
        heif == null ? "" : " with libheif-plugin-" + (format.equals(HEIC) ? "libde265" : "dav1d");
    return Optional.of("libheif on the server (the package libheif1" + plugin + ")");
  }

  @Override
  public boolean recognises(Bytes file) {
    List<String> brands = brands(file);
    // An AVIF file also carries the general brands.
    if (brands.contains("avif") || brands.contains("avis")) {
      return format.equals(AVIF);
    }
    return format.equals(HEIC)
        && brands.stream().anyMatch(brand -> brand.matches("he[iv][cxms]|m[is]f1"));
  }

  @Override
  public Decoder open(Bytes file, Warnings warnings) {
    return new HeifDecoder(new HeifPicture.Source(requireNonNull(heif), format, file), warnings);
  }

  @Override
  public Footprint openingMemory(Bytes file, boolean searched) {
    return StillFile.memory(file);
  }

  @Override
  public Isolation isolation() {
    return Isolation.HEADERS_AND_PIXELS;
  }

  @Override
  public Map<String, String> libraries() {
    return Map.of("heif", heif == null ? "none" : heif.name());
  }

  @Override
  public Optional<Encoder> encoder() {
    return format.equals(AVIF) ? Optional.of(new AvifEncoder(heif)) : Optional.empty();
  }

  @Override
  public String answerFormat(Layout layout) {
    return layout.channels().hasAlpha() ? "png" : "jpeg";
  }

  /** The brands of an ISO media file; none for any other. */
  private static List<String> brands(Bytes file) {
    if (!file.has(4, "ftyp")) {
      return List.of();
    }
    long end = Math.min(Signature.LOOKED_AT, Math.min(file.size(), file.u32(0)));
    return LongStream.iterate(8, at -> at + 4 <= end, at -> at + 4)
        .mapToObj(at -> file.text(at, 4))
        .toList();
  }
}
