package dev.defocus.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.kernel.model.Shape;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Reference;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Apertures' weights against plain geometry. */
class AperturesTest {
  private static final double RADIUS = 60;

  /** The weight at an offset from the centre, over the peak. */
  private static double level(double[][] weights, double x, double y) {
    int row = (int) Math.round(y) + weights.length / 2;
    int column = (int) Math.round(x) + weights[0].length / 2;
    return row < 0 || row >= weights.length || column < 0 || column >= weights[0].length
        ? 0
        : weights[row][column];
  }

  private static double[][] levels(Aperture aperture, double radius, double aspect) {
    Lattice lattice = aperture.spread(radius, aspect);
    double peak = lattice.peak();
    return Reference.map(lattice.weights(), weight -> weight / peak);
  }

  private static Aperture drawn(int width, int height, double rotation, IntBinaryOperator open) {
    return Apertures.of(transmission(width, height, open), rotation, 0.2).orElseThrow();
  }

  private static Transmission transmission(int width, int height, IntBinaryOperator open) {
    return new Transmission(
        width,
        height,
        (x, y, length) -> {
          float[] run = new float[length];
          IntStream.range(0, length).forEach(i -> run[i] = open.applyAsInt(x + i, y));
          return run;
        });
  }

  /** The sum of the weights, and their moments about the centre. */
  private static double[] moments(double[][] weights) {
    double[] moments = new double[3];
    for (int y = 0; y < weights.length; y++) {
      for (int x = 0; x < weights[y].length; x++) {
        moments[0] += weights[y][x];
        moments[1] += weights[y][x] * (x - weights[y].length / 2);
        moments[2] += weights[y][x] * (y - weights.length / 2);
      }
    }
    return moments;
  }

  @ParameterizedTest
  @CsvSource({"3,0,1", "4,45,1", "5,20,2", "6,-15,0.5", "7,360,1", "12,-360,1"})
  void aPolygonIsFlatInsideAndDarkOutside(int blades, double rotation, double aspect) {
    double[][] levels = levels(Apertures.of(new Polygon(blades, 0, rotation), 0.2), RADIUS, aspect);
    var outline = new Path2D.Double();
    List<Line2D> sides = new ArrayList<>();
    for (int k = 0; k < blades; k++) {
      double from = Math.toRadians(rotation + 360.0 * k / blades);
      double to = from + 2 * Math.PI / blades;
      sides.add(new Line2D.Double(Math.sin(from), -Math.cos(from), Math.sin(to), -Math.cos(to)));
      outline.append(sides.getLast(), true);
    }
    for (int j = -80; j <= 80; j++) {
      for (int i = (int) (-80 * aspect); i <= 80 * aspect; i++) {
        double x = i / aspect / RADIUS;
        double y = j / RADIUS;
        double distance =
            sides.stream().mapToDouble(side -> side.ptSegDist(x, y)).min().orElseThrow();
        double level = level(levels, i, j);
        if (outline.contains(x, y)) {
          assertThat(level).isGreaterThan(distance > 0.15 ? 0.998 : distance > 0.04 ? 0.5 : 0);
        } else {
          assertThat(level).isBetween(0.0, distance > 0.15 ? 1e-4 : 0.505);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.7, 1})
  void sidesBowOutWhileCornersStay(double roundness) {
    double[][] levels = levels(Apertures.of(new Polygon(3, roundness, 0), 0.05), 400, 1);
    double middleOfASide = 400 * (0.5 + roundness / 2);
    assertThat(level(levels, 0, middleOfASide)).isCloseTo(0.5, within(0.02));
    assertThat(level(levels, 0, -390)).isGreaterThan(0.5);
    assertThat(level(levels, 0, -401)).isLessThan(0.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5})
  void fullRoundnessIsTheDiscWithAsSoftAnEdge(double transition) {
    double[][] levels = levels(Apertures.of(new Polygon(7, 1, 10), transition), RADIUS, 1);
    Kernel disc =
        Blurs.KERNELS.resolve(new Design(Shape.disc(transition), 6, 30, Design.Method.EQUIRIPPLE));
    for (int y = -80; y <= 80; y++) {
      for (int x = -80; x <= 80; x++) {
        double expected =
            Reference.profile(disc.components(), disc.scale() * Math.hypot(x, y) / RADIUS);
        assertThat(level(levels, x, y)).isCloseTo(expected, within(0.05));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 0.3, 1, 1.5, 2, 3, 4.5, 7, 16, 33, 250})
  void lightIsNeitherLostNorMovedAtAnyRadius(double radius) {
    for (int blades = 3; blades <= 6; blades++) {
      double[][] weights = Apertures.of(new Polygon(blades, 0, 7), 0.2).spread(radius, 1).weights();
      double[] moments = moments(weights);
      assertThat(moments[0]).isCloseTo(1, within(1e-10));
      assertThat(Math.hypot(moments[1], moments[2]))
          .isLessThan(radius < 2 ? 0.1 : radius < 7 ? 0.04 : 0.01);
      assertThat(Stream.of(weights).flatMapToDouble(Arrays::stream).min().orElseThrow())
          .isNotNegative();
      assertThat(weights.length == 1).isEqualTo(radius < 0.4);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,2", "7,4", "8,13", "200,200", "301,150", "9001,3000", "5000,1", "1,700"})
  void aPictureOfAnySizeIsCentredAndSpansTwoRadii(int width, int height) {
    double[][] weights = drawn(width, height, 0, (_, _) -> 1).spread(RADIUS, 1).weights();
    double[] moments = moments(weights);
    assertThat(moments[0]).isCloseTo(1, within(1e-10));
    assertThat(Math.hypot(moments[1], moments[2])).isLessThan(1e-6);
    double atTheEnd = width >= height ? level(weights, RADIUS, 0) : level(weights, 0, RADIUS);
    assertThat(atTheEnd / level(weights, 0, 0)).isCloseTo(0.5, within(0.005));
    if (width > 3 * height / 2 && height > 1) {
      double side = RADIUS * height / width;
      assertThat(level(weights, 0, side - 2)).isGreaterThan(level(weights, 0, 0) / 2);
      assertThat(level(weights, 0, side + 2)).isLessThan(level(weights, 0, 0) / 2);
    }
  }

  @Test
  void aPictureTurnsClockwiseBeforeItIsStretched() {
    // Only the middle of the top third is open.
    double[] moments =
        moments(drawn(3, 3, 30, (x, y) -> x == 1 && y == 0 ? 1 : 0).spread(RADIUS, 2).weights());
    assertThat(moments[1]).isCloseTo(2 * 40 * Math.sin(Math.PI / 6), within(0.01));
    assertThat(moments[2]).isCloseTo(-40 * Math.cos(Math.PI / 6), within(0.01));
  }

  @Test
  void turningLeavesNoPatternInAFlatPicture() {
    for (double rotation : new double[] {1, 14, 26.565, 45, -100}) {
      double[][] levels = levels(drawn(90, 90, rotation, (_, _) -> 1), RADIUS, 1);
      for (int i = 0; i < 60 * 60; i++) {
        assertThat(level(levels, i % 60 - 30, i / 60 - 30)).isGreaterThan(0.999);
      }
    }
  }

  @Test
  void oneOpenPixelIsFoundAndNoneIsNoAperture() {
    double[] moments =
        moments(
            drawn(5000, 100, 0, (x, y) -> x == 4096 && y == 50 ? 1 : 0)
                .spread(RADIUS, 1)
                .weights());
    assertThat(moments[1]).isCloseTo(RADIUS * (4096.5 - 2500) / 2500, within(0.3));
    assertThat(Apertures.of(transmission(50, 50, (_, _) -> 0), 0, 0.2)).isEmpty();
  }

  @Test
  void onlyEqualShapesShareAKey() {
    assertThat(Blurs.PENTAGON.turned().turned().key()).isEqualTo(Blurs.PENTAGON.key());
    assertThat(Blurs.PENTAGON.turned().key()).isNotEqualTo(Blurs.PENTAGON.key());
  }
}
