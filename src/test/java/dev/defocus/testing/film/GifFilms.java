package dev.defocus.testing.film;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Animated GIF. It is written without compression, and read by the JDK. */
final class GifFilms {
  private static final int TRANSPARENT = 255;
  private static final int CLEAR_CODE = 256;

  private GifFilms() {}

  /** Each part may have up to 255 colours. */
  static byte[] write(Film film) {
    var file = new ByteArrayOutputStream();
    file.writeBytes("GIF89a".getBytes(ISO_8859_1));
    shorts(file, film.width(), film.height(), 0x70);
    file.write(0);
    if (film.plays() != 1) {
      file.writeBytes("!\377\013NETSCAPE2.0\003\001".getBytes(ISO_8859_1));
      shorts(file, Math.max(0, film.plays() - 1));
      file.write(0);
    }
    film.parts().forEach(part -> write(part, file));
    file.write(';');
    return file.toByteArray();
  }

  private static void write(Film.Part part, ByteArrayOutputStream file) {
    Image pixels = part.pixels();
    boolean alpha = pixels.channels().hasAlpha();
    file.writeBytes(
        new byte[] {
          '!', (byte) 0xf9, 4, (byte) (((part.disposal().number + 1) << 2) | (alpha ? 1 : 0))
        });
    shorts(file, (int) Math.round(part.millis() / 10), TRANSPARENT);
    file.write(',');
    shorts(file, part.left(), part.top(), pixels.width(), pixels.height());
    file.write(0x87);
    Map<Integer, Integer> indices = new HashMap<>();
    var palette = ByteBuffer.allocate(3 * 256);
    var codes = new ByteArrayOutputStream();
    long bits = 0;
    int count = 0;
    for (int i = 0; i < pixels.layout().pixels(); i++) {
      int[] levels = Pictures.levels(pixels, i % pixels.width(), i / pixels.width());
      int index =
          alpha && levels[3] == 0
              ? TRANSPARENT
              : indices.computeIfAbsent(
                  (levels[0] << 16) | (levels[1] << 8) | levels[2],
                  colour ->
                      palette.put((byte) (colour >> 16)).putShort(colour.shortValue()).position()
                              / 3
                          - 1);
      // Clearing the table often keeps every code at 9 bits.
      for (int code : i % 200 == 0 ? new int[] {CLEAR_CODE, index} : new int[] {index}) {
        bits |= (long) code << count;
        for (count += 9; count >= 8; count -= 8, bits >>= 8) {
          codes.write((int) bits);
        }
      }
    }
    shorts(codes, (int) (bits | ((CLEAR_CODE + 1) << count)));
    file.writeBytes(palette.array());
    file.write(8);
    byte[] coded = codes.toByteArray();
    for (int at = 0; at < coded.length; at += 255) {
      file.write(Math.min(255, coded.length - at));
      file.write(coded, at, Math.min(255, coded.length - at));
    }
    file.write(0);
  }

  private static void shorts(ByteArrayOutputStream file, int... values) {
    for (int value : values) {
      file.write(value);
      file.write(value >> 8);
    }
  }

  static Film read(byte[] file) {
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(file)));
    List<Film.Part> parts = new ArrayList<>();
    try {
      for (int i = 0; i < reader.getNumImages(true); i++) {
        parts.add(
            part(
                reader.read(i),
                (IIOMetadataNode)
                    reader.getImageMetadata(i).getAsTree("javax_imageio_gif_image_1.0")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int loop = new String(file, ISO_8859_1).indexOf("NETSCAPE2.0");
    int repeats = loop < 0 ? -1 : bytes.getChar(loop + 13);
    return new Film(
        bytes.getChar(6),
        bytes.getChar(8),
        parts,
        repeats < 0 ? 1 : repeats == 0 ? 0 : repeats + 1);
  }

  private static Film.Part part(BufferedImage picture, IIOMetadataNode tree) {
    var place = (IIOMetadataNode) tree.getElementsByTagName("ImageDescriptor").item(0);
    var control = (IIOMetadataNode) tree.getElementsByTagName("GraphicControlExtension").item(0);
    return new Film.Part(
        Pictures.paint(
            picture.getWidth(),
            picture.getHeight(),
            Channels.RGBA,
            (x, y, c) -> (Integer.rotateLeft(picture.getRGB(x, y), 8 * c + 16) & 0xff) / 255.0),
        Integer.parseInt(place.getAttribute("imageLeftPosition")),
        Integer.parseInt(place.getAttribute("imageTopPosition")),
        10.0 * Integer.parseInt(control.getAttribute("delayTime")),
        true,
        switch (control.getAttribute("disposalMethod")) {
          case "restoreToBackgroundColor" -> Film.Disposal.CLEAR;
          case "restoreToPrevious" -> Film.Disposal.RESTORE;
          default -> Film.Disposal.KEEP;
        });
  }
}
