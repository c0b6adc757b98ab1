package dev.defocus.testing.film;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.luciad.imageio.webp.CompressionType;
import com.luciad.imageio.webp.WebPWriteParam;
import dev.defocus.codec.Coding;
import dev.defocus.testing.Pictures;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Animated WebP, whose frames libwebp codes as stills. They are written without loss. */
final class WebpFilms {
  private WebpFilms() {}

  static byte[] write(Film film) {
    var chunks = new ByteArrayOutputStream();
    chunks.writeBytes(extended(0x12, film.width(), film.height()));
    // The background is opaque red, which browsers ignore.
    chunks.writeBytes(
        chunk("ANIM", little(6).putInt(0xffff0000).putShort((short) film.plays()).array()));
    for (Film.Part part : film.parts()) {
      byte[] still =
          Pictures.file(
              Pictures.buffered(part.pixels()),
              "webp",
              settings -> ((WebPWriteParam) settings).setCompressionType(CompressionType.Lossless));
      int flags = (part.blends() ? 0 : 2) | (part.disposal() == Film.Disposal.CLEAR ? 1 : 0);
      byte[] fields =
          threeBytesEach(
              part.left() / 2,
              part.top() / 2,
              part.pixels().width() - 1,
              part.pixels().height() - 1,
              (int) Math.round(part.millis()));
      chunks.writeBytes(
          chunk(
              "ANMF",
              Coding.join(
                  fields, new byte[] {(byte) flags}, Arrays.copyOfRange(still, 12, still.length))));
    }
    return riff(chunks.toByteArray());
  }

  static Film read(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(bytes.getInt(4)).isEqualTo(file.length - 8);
    IntUnaryOperator number = at -> bytes.getInt(at) & 0xffffff;
    List<Film.Part> parts = new ArrayList<>();
    int plays = -1;
    for (int at = 12, end; at < file.length; at = end + end % 2) {
      end = at + 8 + bytes.getInt(at + 4);
      String name = new String(file, at, 4, US_ASCII);
      plays = name.equals("ANIM") ? bytes.getChar(at + 12) : plays;
      if (name.equals("ANMF")) {
        byte[] header =
            extended(0x10, number.applyAsInt(at + 14) + 1, number.applyAsInt(at + 17) + 1);
        parts.add(
            new Film.Part(
                Coding.decode(riff(Coding.join(header, Arrays.copyOfRange(file, at + 24, end)))),
                2 * number.applyAsInt(at + 8),
                2 * number.applyAsInt(at + 11),
                number.applyAsInt(at + 20),
                (file[at + 23] & 2) == 0,
                Film.Disposal.of(file[at + 23] & 1)));
      }
    }
    return new Film(number.applyAsInt(24) + 1, number.applyAsInt(27) + 1, parts, plays);
  }

  private static byte[] extended(int flags, int width, int height) {
    return chunk(
        "VP8X",
        Coding.join(little(4).putInt(flags).array(), threeBytesEach(width - 1, height - 1)));
  }

  private static byte[] riff(byte[] chunks) {
    return chunk("RIFF", Coding.join("WEBP".getBytes(US_ASCII), chunks));
  }

  private static byte[] chunk(String name, byte[] contents) {
    return little(8 + contents.length + contents.length % 2)
        .put(name.getBytes(US_ASCII))
        .putInt(contents.length)
        .put(contents)
        .array();
  }

  private static byte[] threeBytesEach(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(3 * values.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    IntStream.of(values).forEach(value -> bytes.putShort((short) value).put((byte) (value >> 16)));
    return bytes.array();
  }

  private static ByteBuffer little(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
