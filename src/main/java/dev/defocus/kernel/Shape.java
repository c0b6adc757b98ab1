package dev.defocus.kernel;

import java.util.List;
import java.util.stream.Stream;

/** The radial brightness that a kernel aims at: adjoining bands from the centre, then darkness. */
public record Shape(List<Band> bands) {
  /** The width of the published discs' edge, and our default. */
  public static final double DEFAULT_TRANSITION = 0.2;

  public Shape {
    bands = List.copyOf(bands);
  }

  /** Flat, as an open aperture is. */
  public static Shape disc(double transition) {
    return new Shape(List.of(Band.pass(0, 1, 1, 1), Band.edge(1, 1 + transition, 1, 0)));
  }

  /** Where darkness begins for good. */
  public double support() {
    return bands.getLast().to();
  }

  /** The bands, followed by darkness out to {@code limit}. */
  public List<Band> bandsOutTo(double limit) {
    return Stream.concat(bands.stream(), Stream.of(Band.stop(support(), limit))).toList();
  }
}
