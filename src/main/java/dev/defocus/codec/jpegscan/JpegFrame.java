package dev.defocus.codec.jpegscan;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Layout;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A JPEG's frame header: its size and how it is coded. */
public record JpegFrame(
    int width, int height, List<Component> parts, boolean progressive, boolean arithmetic) {
  public static final Format FORMAT = new Format("jpeg", "JPEG");

  /** A channel, with how many of its blocks lie across and down in each coded unit. */
  public record Component(int id, int across, int down) {}

  public static boolean startsWith(int marker) {
    return (marker >= 0xc0 && marker <= 0xcf && marker != 0xc4 && marker != 0xc8 && marker != 0xcc)
        || marker == 0xf7;
  }

  public static JpegFrame parse(int marker, Bytes header) {
    if ((marker & 7) > 2) {
      throw ImageException.unsupported(
          "Lossless and hierarchical JPEG and JPEG-LS are not read. Convert the file to PNG or"
              + " TIFF.");
    }
    if (header.u8(0) != 8) {
      throw ImageException.unsupported(
          "This JPEG has "
              + header.u8(0)
              + " bits a sample, and only 8 are read. Convert it to 16-bit PNG or TIFF.");
    }
    int components = header.u8(5);
    if (components != 1 && components != 3 && components != 4) {
      throw ImageException.unsupported(
          "This JPEG has " + components + " components. Save it as grey, RGB or CMYK.");
    }
    List<Component> parts =
        LongStream.range(0, components)
            .mapToObj(c -> header.slice(6 + 3 * c, 2))
            .map(part -> new Component(part.u8(0), part.u8(1) >> 4, part.u8(1) & 15))
            .toList();
    if (parts.stream()
        .anyMatch(part -> part.across * part.down == 0 || Math.max(part.across, part.down) > 4)) {
      throw ImageException.damaged(FORMAT, "its sampling factors make no sense");
    }
    return new JpegFrame(header.u16(3), header.u16(1), parts, (marker & 3) == 2, (marker & 8) != 0);
  }

  public int components() {
    return parts.size();
  }

  /**
   * How many coded units a scan of these components has. Alone, a component's unit is one block.
   */
  public long units(List<Component> scanned) {
    Component unit = scanned.size() == 1 ? scanned.getFirst() : new Component(0, 1, 1);
    return (long) Math.ceilDiv(width * unit.across, 8 * most(Component::across))
        * Math.ceilDiv(height * unit.down, 8 * most(Component::down));
  }

  private int most(ToIntFunction<Component> blocks) {
    return parts.stream().mapToInt(blocks).max().orElseThrow();
  }

  /** The height in pixels of a coded unit, in a scan of all components. */
  public int unitHeight() {
    return parts.size() == 1 ? 8 : 8 * most(Component::down);
  }

  public int unitRows() {
    return Math.ceilDiv(height, unitHeight());
  }

  public int unitColumns() {
    return (int) (units(parts) / unitRows());
  }

  /** Whether a component has fewer rows than the picture, which a decoder then interpolates. */
  public boolean blendsRows() {
    return parts.stream().anyMatch(part -> part.down < most(Component::down));
  }

  /** How many of this frame's pixels lie along a side of one pixel of a decoded picture. */
  public int reductionTo(Layout decoded) {
    return Math.round(
        (float) Math.max(width, height) / Math.max(decoded.width(), decoded.height()));
  }

  /** Whether these scans hold something of every component. */
  public boolean isCoveredBy(List<JpegScan> scans) {
    return coefficients(scans, _ -> 1).allMatch(seen -> seen != 0);
  }

  /** Whether these scans leave nothing for another to add. */
  public boolean isCompletedBy(List<JpegScan> scans) {
    return progressive
        ? coefficients(scans, JpegScan::finished).allMatch(exact -> exact == -1)
        : isCoveredBy(scans);
  }

  /** For each component, the bits that any of its scans gives. */
  private LongStream coefficients(List<JpegScan> scans, ToLongFunction<JpegScan> bits) {
    return IntStream.range(0, parts.size())
        .mapToLong(
            index ->
                scans.stream()
                    .filter(
                        scan ->
                            scan.channels().stream().anyMatch(channel -> channel.index() == index))
                    .mapToLong(bits)
                    .reduce(0, (a, b) -> a | b));
  }
}
