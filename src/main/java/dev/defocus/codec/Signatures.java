package dev.defocus.codec;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Tells what a file is from its first bytes. */
final class Signatures {
  static final String PNG = "\211PNG\r\n\032\n";

  private static final int LOOKED_AT = 1024;

  private static final Map<Format, Pattern> READ =
      new EnumMap<>(
          Map.of(
              Format.JPEG, pattern("\\xff\\xd8\\xff"),
              Format.PNG, pattern("\\x89PNG"),
              Format.WEBP, pattern("RIFF....WEBP"),
              Format.TIFF, pattern("II[*+]\\x00|MM\\x00[*+]"),
              Format.GIF, pattern("GIF8[79]a"),
              Format.BMP, pattern("BM.{12}[\\x0c-\\x7c]\\x00{3}")));

  /** What people send by mistake, the more specific first. */
  private static final List<Map.Entry<String, Pattern>> OTHERS =
      List.of(
          other("a PDF document", "%PDF"),
          other("an SVG drawing", "[^\\x00]*?<svg"),
          other("an HTML page", "(?i)\\s*<(!doctype html|html)"),
          other("a JPEG XL image", "\\xff\\x0a|....JXL "),
          other("a JPEG 2000 image", "....jP  |\\xff\\x4f\\xff\\x51"),
          other("a Photoshop (PSD) document", "8BPS"),
          other("an OpenEXR image", "v/1\\x01"),
          other("a Radiance HDR image", "#\\?(RADIANCE|RGBE)"),
          other("an icon (ICO)", "\\x00\\x00[\\x01\\x02]\\x00[^\\x00]\\x00"),
          other("a Netpbm (PNM) image", "P[1-7]\\s"),
          other("a QOI image", "qoif"),
          other("PostScript (EPS)", "%!PS|\\xc5\\xd0\\xd3\\xc6"),
          other("a camera RAW file", "FUJIFILM|IIR[OS]|IIU\\x00|....ftypcrx "),
          other("a video", "....ftyp|\\x1aE\\xdf\\xa3|RIFF....AVI "),
          other("a ZIP archive", "PK\\x03\\x04"),
          other("compressed with gzip", "\\x1f\\x8b"),
          other("base64 text, which must be decoded first", "\"?(data:|/9j/|iVBORw0|UklGR|R0lGOD)"),
          other("a URL, which is never fetched", "https?://"),
          other("JSON", "\\s*\\{\\s*\""),
          other("a Git LFS pointer, not the file that it points to", "version https://git-lfs"),
          other(
              "a file's name, not its contents (with curl, put @ before the name)",
              "(?i)[ -~]+\\.(jpe?g|png|webp|tiff?|gif|bmp|hei[cf]|avif)\\s*$"));

  private Signatures() {}

  static Optional<Format> format(Bytes file) {
    List<String> brands = brands(file);
    if (brands.contains("avif") || brands.contains("avis")) {
      return Optional.of(Format.AVIF);
    }
    if (brands.stream().anyMatch(brand -> brand.matches("he[iv][cxms]|m[is]f1"))) {
      return Optional.of(Format.HEIC);
    }
    return first(READ.entrySet(), file);
  }

  /** What a file that we do not read is, in words that follow "This is". */
  static String describe(Bytes file) {
    return first(OTHERS, file).orElse("not an image that we know");
  }

  /** The brands of an ISO media file; none for any other. */
  static List<String> brands(Bytes file) {
    if (!file.has(4, "ftyp")) {
      return List.of();
    }
    long end = Math.min(LOOKED_AT, Math.min(file.size(), file.u32(0)));
    return LongStream.iterate(8, at -> at + 4 <= end, at -> at + 4)
        .mapToObj(at -> file.text(at, 4))
        .toList();
  }

  private static <T> Optional<T> first(Collection<Map.Entry<T, Pattern>> candidates, Bytes file) {
    String start = file.text(0, (int) Math.min(LOOKED_AT, file.size()));
    return candidates.stream()
        .filter(candidate -> candidate.getValue().matcher(start).lookingAt())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static Map.Entry<String, Pattern> other(String words, String start) {
    return Map.entry(words, pattern(start));
  }

  private static Pattern pattern(String start) {
    return Pattern.compile(start, Pattern.DOTALL);
  }
}
