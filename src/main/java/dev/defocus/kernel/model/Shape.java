package dev.defocus.kernel.model;

import dev.defocus.diagnostics.BadRequestException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The radial brightness that a kernel aims at: adjoining bands from the centre, then darkness.
 *
 * @param drawn whether a caller drew it, in which case x = 1 is its radius
 */
public record Shape(List<Band> bands, boolean drawn) {
  /** The width of the published discs' edge, and our default. */
  public static final double DEFAULT_TRANSITION = 0.2;

  private static final int CURVE_PIECES = 300;

  /** A fit is off by about this share of a shape's area, so a smaller total is mere chance. */
  private static final double ABOUT_ZERO = 0.01;

  public Shape {
    bands = List.copyOf(bands);
  }

  /** Flat, as an open aperture is. */
  public static Shape disc(double transition) {
    return withEdge(List.of(Band.pass(0, 1, 1, 1)), transition);
  }

  /** Dark in the middle, as a mirror lens is. */
  public static Shape ring(double transition) {
    return withEdge(
        List.of(Band.stop(0, 0.5), Band.edge(0.5, 0.8, 0, 1), Band.pass(0.8, 1, 1, 1)), transition);
  }

  /** Bright at the rim, as a lens overcorrected for spherical aberration is. */
  public static Shape bubble(double transition) {
    return withEdge(
        curve(x -> 0.725 - 0.275 * StrictMath.cos(Math.PI * x * x * x * x)), transition);
  }

  /** Fading towards the rim, as a lens with an apodising filter is. */
  public static Shape soft(double transition) {
    return withEdge(curve(x -> StrictMath.exp(-2 * x * x * x * x)), transition);
  }

  /** Brightness at equal steps from the centre to x = 1, joined by straight lines. */
  public static Shape profile(List<Double> points, double transition) {
    List<Band> bands = lines(points);
    if (points.getLast() != 0) {
      bands.add(Band.edge(1, 1 + transition, points.getLast(), 0));
    }
    double light = bands.stream().mapToDouble(Band::light).sum();
    if (!(Math.abs(light)
        > Math.max(
            1e-30,
            ABOUT_ZERO * bands.stream().mapToDouble(band -> Math.abs(band.light())).sum()))) {
      throw new BadRequestException(
          "profile",
          "The profile sums to about zero over its disc, so it cannot keep the image's brightness."
              + " Make its positive part outweigh its negative part.");
    }
    return new Shape(bands, true);
  }

  private static Shape withEdge(List<Band> inside, double transition) {
    return new Shape(
        Stream.concat(
                inside.stream(), Stream.of(Band.edge(1, 1 + transition, inside.getLast().end(), 0)))
            .toList(),
        false);
  }

  private static List<Band> curve(DoubleUnaryOperator brightness) {
    return lines(
        IntStream.rangeClosed(0, CURVE_PIECES)
            .mapToObj(i -> brightness.applyAsDouble((double) i / CURVE_PIECES))
            .toList());
  }

  private static List<Band> lines(List<Double> points) {
    List<Band> bands = new ArrayList<>();
    double pieces = points.size() - 1;
    for (int i = 0; i < pieces; i++) {
      double start = points.get(i);
      double end = points.get(i + 1);
      bands.add(
          start == 0 && end == 0
              ? Band.stop(i / pieces, (i + 1) / pieces)
              : Band.pass(i / pieces, (i + 1) / pieces, start, end));
    }
    return bands;
  }

  /** Where darkness begins for good. */
  public double support() {
    return bands.getLast().to();
  }

  /** The largest absolute brightness. */
  public double peak() {
    return bands.stream()
        .mapToDouble(band -> Math.max(Math.abs(band.start()), Math.abs(band.end())))
        .max()
        .orElseThrow();
  }

  /** The bands, followed by darkness out to {@code limit}. */
  public List<Band> bandsOutTo(double limit) {
    return Stream.concat(bands.stream(), Stream.of(Band.stop(support(), limit))).toList();
  }
}
