package dev.defocus.codec;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Signature;
import java.util.List;
import java.util.Optional;

/** Recognises what callers upload by mistake, so that the error can name it. */
final class UnsupportedFiles {
  /** A kind of file, and whether it is a picture that someone could expect to have blurred. */
  private record Kind(String words, Signature signature, boolean isPicture) {}

  /**
   * The descriptions and their signatures. The first match wins, so the more specific ones come
   * first.
   */
  private static final List<Kind> OTHERS =
      List.of(
          other("a PDF document", "%PDF"),
          other("an SVG drawing", "[^\\x00]*?<svg"),
          other("an HTML page", "(?i)\\s*<(!doctype html|html)"),
          picture("a JPEG 2000 image", "....jP  |\\xff\\x4f\\xff\\x51"),
          picture("a Photoshop (PSD) document", "8BPS"),
          picture("a Radiance HDR image", "#\\?(RADIANCE|RGBE)"),
          other("an icon (ICO)", "\\x00\\x00[\\x01\\x02]\\x00[^\\x00]\\x00"),
          other("a NumPy array, which serves only as a depth map or mask", "\\x93NUMPY"),
          other("a PFM image, which serves only as a depth map or mask", "P[fF]\\s"),
          other("a Netpbm (PNM) image, which serves only as a depth map or mask", "P[25]\\s"),
          other("a Python pickle", "\\x80[\\x02-\\x05]"),
          picture("a Netpbm (PNM) image", "P[1-7]\\s"),
          picture("a QOI image", "qoif"),
          other("PostScript (EPS)", "%!PS|\\xc5\\xd0\\xd3\\xc6"),
          picture("a camera RAW file", "FUJIFILM|IIR[OS]|IIU\\x00|....ftypcrx "),
          other("a video", "....ftyp|\\x1aE\\xdf\\xa3|RIFF....AVI "),
          other("a ZIP archive, or NumPy's .npz", "PK\\x03\\x04"),
          other("compressed with gzip", "\\x1f\\x8b"),
          other("base64 text, which must be decoded first", "\"?(data:|/9j/|iVBORw0|UklGR|R0lGOD)"),
          other("a URL, which is never fetched", "https?://"),
          other("a blob: URL, not the Blob that it stands for", "blob:"),
          other(
              "the text [object Object] or the like, which JavaScript makes of a value that is no"
                  + " file; send the File or Blob itself, not an object or list that holds it",
              "\\[object \\w+]"),
          other(
              "the text of a missing value, so no file was at hand", "(undefined|null|None)\\s*$"),
          other(
              "an object's name as text, not its bytes",
              "System\\.(Byte\\[]|IO\\.)|\\[B@|<_io\\.|<PIL\\.|b['\"](\\\\x|RIFF|GIF8)"),
          other(
              "a list of numbers as text, not the bytes that they stand for",
              "\\[?(\\d{1,3}, ?){8}"),
          other(
              "a URL-encoded form, which cannot carry a file; use multipart",
              "(\\w+=[^&\\s]*+&){0,20}(image|file)="),
          other("JSON", "\\s*\\{\\s*[\"}]"),
          other("a Git LFS pointer, not the file that it points to", "version https://git-lfs"),
          other(
              "a file's name, not its contents (with curl, put @ before the name)",
              "(?i)[ -~]+\\.(jpe?g|png|webp|tiff?|gif|bmp|hei[cf]|avif|jxl|exr|npy|p[fg]m)\\s*$"));

  private UnsupportedFiles() {}

  /** What a file that we do not read is, in words that follow "This is". */
  static String describe(Bytes file) {
    return kindOf(file).map(Kind::words).orElse("not an image that we know");
  }

  static boolean isPicture(Bytes file) {
    return kindOf(file).filter(Kind::isPicture).isPresent();
  }

  private static Optional<Kind> kindOf(Bytes file) {
    return OTHERS.stream().filter(kind -> kind.signature.starts(file)).findFirst();
  }

  private static Kind other(String words, String start) {
    return new Kind(words, Signature.of(start), false);
  }

  private static Kind picture(String words, String start) {
    return new Kind(words, Signature.of(start), true);
  }
}
