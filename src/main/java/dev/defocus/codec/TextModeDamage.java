package dev.defocus.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Signature;
import dev.defocus.diagnostics.ErrorCode;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Optional;

/**
 * Recognises an image whose bytes were changed on their way, by a client that took them for text.
 */
final class TextModeDamage {

  /**
   * The number of bytes that are examined. Every image has a zero byte and invalid UTF-8 well
   * within them.
   */
  private static final int LOOKED_AT = 1 << 16;

  private static final int MANY_REPLACED = 8;

  private static final String AS_TEXT =
      "The image's bytes were mangled as UTF-8 text on their way. Read and send the file as bytes"
          + " (a Blob, a Buffer, open(name, 'rb')), never as a string, and have any gateway treat"
          + " it as binary.";

  private static final String STRIPPED =
      "The file has lost its zero bytes and line ends, which is what curl -d does. Send it with"
          + " curl --data-binary @file, or -F image=@file.";

  /**
   * Matches image signatures that were converted to UTF-16, or to ASCII with a question mark for
   * each other byte.
   */
  private static final Signature IN_ANOTHER_CHARSET =
      Signature.of("\\?PNG|\\?{4}\\x00|\\xff\\xfe(..P.N.G|(..){0,15}\\x00\\x00)");

  private TextModeDamage() {}

  /**
   * Throws if the file is full of Unicode replacement characters. This runs before the file is
   * opened, because an uncompressed one might still decode, to a wrong picture.
   */
  static void check(Bytes file) {
    String start = start(file);
    if (asUtf8(start).filter(TextModeDamage::isBinary).stream()
            .flatMapToInt(String::chars)
            .filter(letter -> letter == 0xfffd)
            .count()
        >= MANY_REPLACED) {
      throw new ImageException(ErrorCode.DAMAGED_IMAGE, AS_TEXT, null);
    }
  }

  /** The reason that a file could not be opened, with its likely cause in front if there is one. */
  static ImageException explain(Bytes file, ImageException refusal) {
    String start = start(file);
    boolean recoded =
        asUtf8(start).filter(text -> text.length() < start.length() && isBinary(text)).isPresent();
    if (recoded || IN_ANOTHER_CHARSET.starts(file)) {
      return refusal.after(AS_TEXT);
    }
    boolean stripped =
        start.chars().noneMatch(code -> code == 0 || code == '\r' || code == '\n')
            && (isBinary(start) || asUtf8(start).isEmpty());
    return stripped ? refusal.after(STRIPPED) : refusal;
  }

  private static String start(Bytes file) {
    return file.text(0, (int) Math.min(LOOKED_AT, file.size()));
  }

  private static boolean isBinary(String text) {
    return text.chars().anyMatch(code -> code < ' ' && !Character.isWhitespace(code));
  }

  /**
   * Decodes bytes as UTF-8, or returns empty if they are not valid. The last character may be cut
   * off.
   */
  private static Optional<String> asUtf8(String bytes) {
    var text = CharBuffer.allocate(bytes.length());
    boolean sound =
        !UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes.getBytes(ISO_8859_1)), text, false)
            .isError();
    return sound ? Optional.of(text.flip().toString()) : Optional.empty();
  }
}
