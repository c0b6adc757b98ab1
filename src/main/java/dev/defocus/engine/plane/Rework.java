package dev.defocus.engine.plane;

import dev.defocus.work.Workers;
import java.util.Comparator;
import java.util.List;

/**
 * The rectangles in which a fast convolution's error could show, so that a more exact one must take
 * its place.
 */
public record Rework(Convolution exact, List<Region> parts) {
  /** The cheapest rectangles that cover the doubtful cells. */
  public static Rework of(CellSet doubtful, Convolution exact) {
    return new Rework(
        exact,
        doubtful
            .cover(doubtful.area(), (width, height) -> Costs.inAll(exact, width, height))
            .stream()
            .sorted(Comparator.comparingInt(Region::x))
            .toList());
  }

  /** A writer for the fast results, which passes on only those outside the rectangles. */
  public RowWriter elsewhere(RowWriter writer) {
    if (parts.isEmpty()) {
      return writer;
    }
    return (x, y, length, planes, at) -> {
      int from = x;
      for (Region part : parts) {
        if (y >= part.y() && y < part.bottom() && part.right() > from && part.x() < x + length) {
          if (part.x() > from) {
            writer.write(from, y, part.x() - from, planes, at + from - x);
          }
          from = part.right();
        }
      }
      if (from < x + length) {
        writer.write(from, y, x + length - from, planes, at + from - x);
      }
    };
  }

  /** Convolves the rectangles. */
  public void run(int channels, RowReader reader, RowWriter writer, Workers workers) {
    parts.forEach(part -> exact.run(channels, reader, part, writer, workers));
  }
}
