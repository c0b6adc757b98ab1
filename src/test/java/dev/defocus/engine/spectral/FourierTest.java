package dev.defocus.engine.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Planes;
import dev.defocus.engine.Strategy;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Region;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kernels with no symmetry against the plain 2-D convolution. */
class FourierTest {
  private static final List<Engine> TRANSFORMING =
      List.of(Blurs.FASTEST.with(Strategy.SPECTRAL), Engine.plain().with(Strategy.SPECTRAL));

  private static void check(Lattice lattice, double[][] input, Region region, Edge edge) {
    double[][] weights = lattice.weights();
    for (Engine engine : Blurs.ENGINES) {
      double[][] actual =
          Planes.convolve(
              engine.plan(lattice, input[0].length, input.length, edge, Planes.BARE),
              input,
              region);
      for (int i = 0; i < Math.max(region.width(), region.height()); i++) {
        int x = i % region.width();
        int y = i % region.height();
        assertThat(actual[y][x])
            .isCloseTo(
                Reference.convolveAt(input, weights, edge, region.x() + x, region.y() + y),
                within(5e-6));
      }
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 42);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anyRegionIsRightWithAnyWeights(int seed) {
    var random = new SplittableRandom(seed);
    double[][] weights =
        Planes.noise(2 * seed + 1, 2 * random.nextInt(seed == 0 ? 1 : 0, 20) + 1, random);
    double sum = Stream.of(weights).flatMapToDouble(Arrays::stream).sum();
    double[][] input =
        Planes.noise(random.nextInt(1, seed % 7 == 0 ? 2100 : 200), random.nextInt(1, 200), random);
    int left = random.nextInt(input[0].length / 3 + 1);
    int top = random.nextInt(input.length / 3 + 1);
    check(
        Lattice.ofWeights(Reference.map(weights, weight -> weight / sum)),
        input,
        new Region(left, top, input[0].length - left, input.length - top),
        List.of(Edge.values()).get(seed % 3));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,3", "1,90", "91,1", "24,17", "130,101"})
  void anApertureMayBeLargerThanTheImage(int width, int height) {
    for (Edge edge : Edge.values()) {
      check(
          Blurs.PENTAGON.spread(50, 1.3),
          Planes.noise(width, height, new SplittableRandom(width)),
          new Region(0, 0, width, height),
          edge);
    }
  }

  /** The inputs are a glint, a line each way, and white with and without grain. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 9, 25, 70})
  @Tag("slow")
  void roundingInTheDarkIsUnderWhatTheGuardAllowsFor(double radius) {
    var random = new SplittableRandom(1);
    Lattice lattice = Blurs.PENTAGON.spread(radius, 1);
    int lit = 60 + 2 * lattice.reachY();
    int height = lit + 2 * lattice.reachY() + 60;
    List<DoubleBinaryOperator> inputs =
        List.of(
            (x, y) -> x == 301 && y == 47 ? 0.7 : 0,
            (x, _) -> x == 301 ? 0.7 : 0,
            (_, y) -> y == 47 ? 0.7 : 0,
            (_, _) -> 0.7,
            (_, _) -> 1 - random.nextFloat() / 8);
    for (DoubleBinaryOperator light : inputs) {
      double[][] input = new double[height][600];
      var whole = new Region(0, 0, 600, height);
      var bound =
          new RoundingBound(
              new Tile(whole, 1024, lattice.reachX(), lattice.reachY()),
              lattice.peak(),
              RoundingBound.Reach.BLOCK);
      for (int y = 0; y < lit; y++) {
        float[] row = new float[600];
        for (int x = 0; x < row.length; x++) {
          row[x] = (float) light.applyAsDouble(x, y);
          input[y][x] = row[x];
        }
        bound.see(y, row, row.length);
      }
      for (Engine engine : TRANSFORMING) {
        double[][] actual =
            Planes.convolve(
                engine.plan(lattice, 600, height, Edge.CLAMP, Planes.BARE), input, whole);
        double worst =
            Arrays.stream(actual, lit + lattice.reachY(), height)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(bound.at(0, 600));
      }
    }
  }
}
