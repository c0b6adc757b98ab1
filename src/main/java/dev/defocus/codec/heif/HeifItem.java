package dev.defocus.codec.heif;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A picture in a HEIF file, with all that it is made from.
 *
 * @param extents the slices of the file that hold its data
 * @param parts the pictures that it is derived from, such as a grid's tiles
 * @param premultiplied whether its colour is stored multiplied by its alpha
 */
record HeifItem(
    String type,
    List<Property> properties,
    List<Bytes> extents,
    List<HeifItem> parts,
    @Nullable HeifItem alpha,
    boolean premultiplied) {
  static final String AV1 = "av01";
  static final String HEVC = "hvc1";
  static final String OVERLAY = "iovl";

  /** A whole file with the minimised header. That is still a draft, so libheif alone reads it. */
  static final String MINIMISED = "mini";

  /** A reader that does not know an essential one must not show the picture. */
  record Property(IsoBox box, boolean essential) {}

  Stream<IsoBox> boxes(String name) {
    return boxes(properties, name);
  }

  static Stream<IsoBox> boxes(List<Property> properties, String name) {
    return properties.stream().map(Property::box).filter(box -> box.type().equals(name));
  }

  /** Itself, its first part, the first part of that, and so on to one that is coded. */
  List<HeifItem> descent() {
    List<HeifItem> line = new ArrayList<>(List.of(this));
    while (!line.getLast().parts.isEmpty()) {
      line.add(line.getLast().parts.getFirst());
    }
    return line;
  }

  /** The first of the pictures in it that is derived from no other. */
  HeifItem coded() {
    return descent().getLast();
  }

  /** The contents of its own colour boxes, and then of its first tile's. */
  Stream<Bytes> colours() {
    return descent().stream().flatMap(item -> item.boxes("colr")).map(IsoBox::contents);
  }

  /** Its own, or the one that its parts' alphas make together. An overlay uses theirs up. */
  Optional<HeifItem> wholeAlpha() {
    if (alpha != null || parts.isEmpty() || type.equals(OVERLAY)) {
      return Optional.ofNullable(alpha);
    }
    List<HeifItem> alphas = parts.stream().flatMap(part -> part.wholeAlpha().stream()).toList();
    if (alphas.isEmpty()) {
      return Optional.empty();
    }
    if (alphas.size() < parts.size()) {
      throw ImageException.unsupported(
          "Only some of this file's tiles have alpha, which is not read. Export it as PNG.");
    }
    List<Property> geometry =
        properties.stream()
            .filter(property -> property.box.type().matches("ispe|clap|irot|imir"))
            .toList();
    return Optional.of(new HeifItem(type, geometry, extents, alphas, null, false));
  }
}
