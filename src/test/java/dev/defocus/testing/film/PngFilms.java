package dev.defocus.testing.film;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.png.PngChunks;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.testing.Pictures;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Animated PNG, whose frames the JDK codes as stills. */
final class PngFilms {
  private static final int HEADER_END = 33;

  private record Chunk(String name, Bytes contents) {}

  private PngFilms() {}

  static byte[] write(Film film) {
    var file = new ByteArrayOutputStream();
    int sequence = 0;
    for (Film.Part part : film.parts()) {
      byte[] still = Pictures.file(part.pixels(), "png");
      boolean first = sequence == 0;
      if (first) {
        file.write(still, 0, HEADER_END);
        file.writeBytes(
            Coding.chunk("acTL", "%08x%08x".formatted(film.parts().size(), film.plays())));
      }
      // Thirds of a millisecond hold the delays of 30 and 60 frames a second.
      file.writeBytes(
          Coding.chunk(
              "fcTL",
              "%08x%08x%08x%08x%08x%04x%04x%02x%02x"
                  .formatted(
                      sequence++,
                      part.pixels().width(),
                      part.pixels().height(),
                      part.left(),
                      part.top(),
                      Math.round(3 * part.millis()),
                      3000,
                      part.disposal().number,
                      part.blends() ? 1 : 0)));
      for (Chunk chunk : chunks(still)) {
        byte[] rows = chunk.contents.toArray();
        if (chunk.name.equals("IDAT")) {
          file.writeBytes(
              first
                  ? PngChunks.frame("IDAT", rows)
                  : PngChunks.frame(
                      "fdAT",
                      Coding.join(ByteBuffer.allocate(4).putInt(sequence++).array(), rows)));
        }
      }
    }
    file.writeBytes(Coding.chunk("IEND", ""));
    return file.toByteArray();
  }

  static Film read(byte[] file) {
    List<Chunk> chunks = chunks(file);
    List<Film.Part> parts = new ArrayList<>();
    ByteBuffer control = null;
    ByteBuffer fields = null;
    var rows = new ByteArrayOutputStream();
    int sequence = 0;
    for (Chunk chunk : chunks) {
      ByteBuffer contents = ByteBuffer.wrap(chunk.contents.toArray());
      if (chunk.name.matches("fcTL|fdAT")) {
        assertThat(contents.getInt()).isEqualTo(sequence++);
      }
      if (chunk.name.matches("IDAT|fdAT")) {
        rows.writeBytes(chunk.contents.from(contents.position()).toArray());
      } else if (chunk.name.equals("acTL")) {
        control = contents;
      } else if (chunk.name.matches("fcTL|IEND")) {
        if (fields != null) {
          parts.add(part(file, fields, rows.toByteArray()));
        }
        fields = contents;
        rows.reset();
      }
    }
    assertThat(control).as("the animation's chunk").isNotNull();
    assertThat(parts).hasSize(control.getInt(0));
    Bytes header = chunks.getFirst().contents;
    return new Film(header.s32(0), header.s32(4), parts, control.getInt(4));
  }

  private static Film.Part part(byte[] file, ByteBuffer fields, byte[] rows) {
    byte[] header = Arrays.copyOfRange(file, 16, 29);
    fields.get(4, header, 0, 8);
    byte[] still =
        Coding.join(
            Arrays.copyOf(file, 8),
            PngChunks.frame("IHDR", header),
            PngChunks.frame("IDAT", rows),
            Coding.chunk("IEND", ""));
    return new Film.Part(
        Pictures.read(still),
        fields.getInt(12),
        fields.getInt(16),
        1000.0 * fields.getChar(20) / fields.getChar(22),
        fields.get(25) == 1,
        Film.Disposal.of(fields.get(24)));
  }

  private static List<Chunk> chunks(byte[] file) {
    List<Chunk> chunks = new ArrayList<>();
    for (int at = 8; at < file.length; ) {
      int end = at + 8 + ByteBuffer.wrap(file).getInt(at);
      chunks.add(
          new Chunk(
              new String(file, at + 4, 4, US_ASCII),
              new Bytes(Arrays.copyOfRange(file, at + 8, end))));
      at = end + 4;
    }
    return chunks;
  }
}
