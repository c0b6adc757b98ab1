package dev.defocus.codec.writers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Pictures;
import java.io.ByteArrayOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Binary PBM, PGM and PPM, which the oldest tools take and give. */
final class Pnm {
  private static final Pattern HEADER = Pattern.compile("P([56])\\s+(\\d+)\\s+(\\d+)\\s+255\\s");

  private Pnm() {}

  /** Without any alpha. */
  static byte[] write(Image image, boolean bilevel) {
    int colours = image.channels().colours();
    int bits = bilevel ? 1 : 8 * image.sampleType().bytes();
    int white = (1 << bits) - 1;
    var file = new ByteArrayOutputStream();
    file.writeBytes(
        "P%d\n%d %d\n%s"
            .formatted(
                bilevel ? 4 : colours == 1 ? 5 : 6,
                image.width(),
                image.height(),
                bilevel ? "" : white + "\n")
            .getBytes(US_ASCII));
    for (int y = 0; y < image.height(); y++) {
      int[] row = new int[image.width() * colours];
      for (int i = 0; i < row.length; i++) {
        row[i] = Math.round(white * image.get(image.layout().index(i / colours, y) + i % colours));
      }
      file.writeBytes(Coding.pack(bits, row));
    }
    return file.toByteArray();
  }

  static Image read(byte[] file) {
    Matcher header = HEADER.matcher(new String(file, ISO_8859_1));
    assertThat(header.lookingAt()).isTrue();
    var layout =
        new Layout(
            Integer.parseInt(header.group(2)),
            Integer.parseInt(header.group(3)),
            Channels.of(header.group(1).equals("5"), false),
            SampleType.BYTE);
    return Pictures.paint(
        layout,
        (x, y, c) -> Byte.toUnsignedInt(file[header.end() + (int) layout.index(x, y) + c]) / 255.0);
  }
}
