package dev.defocus.lens.layers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.lens.Blurs;
import dev.defocus.lens.layers.LayerLoops.Run;
import dev.defocus.lens.levels.LevelLoops;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.testing.Needs;
import dev.defocus.testing.RandomFloats;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The vector loops against the plain ones, at every length around a few vectors. */
class LoopsTest {
  private static final int LONGEST = 70;
  private static final int LAYER = 3;

  private final SplittableRandom random = new SplittableRandom(1);

  @BeforeEach
  void needsVectors() {
    Needs.that(Blurs.FASTEST.vectorBits() > 0, "the Vector API");
  }

  private float[][] planes(int count, int length, double least) {
    return IntStream.range(0, count)
        .mapToObj(_ -> RandomFloats.between(random, length, least, 1))
        .toArray(float[][]::new);
  }

  /** Whole and fractional levels around {@link #LAYER}, of which some are those of fringes. */
  private short[] codes(int length) {
    short[] codes = new short[length];
    for (int i = 0; i < length; i++) {
      float level = random.nextBoolean() ? random.nextInt(7) : random.nextFloat(6);
      codes[i] = (short) (LevelLoops.code(level) * (random.nextInt(4) == 0 ? -1 : 1));
    }
    return codes;
  }

  private static float[][] copy(float[][] planes) {
    return Arrays.stream(planes).map(float[]::clone).toArray(float[][]::new);
  }

  private static void assertAlike(Function<LayerLoops, float[][]> work) {
    float[][] plain = work.apply(LayerLoops.of(false));
    float[][] vector = work.apply(LayerLoops.of(true));
    assertThat(vector).isDeepEqualTo(plain);
  }

  @Test
  void sharesOfALayer() {
    for (int length : IntStream.rangeClosed(1, LONGEST).toArray()) {
      short[] codes = codes(length + LevelPlane.SPARE);
      float leastWeight = length % 2;
      assertAlike(
          loops -> {
            float[][] into = new float[2][codes.length];
            loops.share(codes, length, LAYER, leastWeight, into[0]);
            loops.inFront(codes, length, LAYER, leastWeight, into[1]);
            return new float[][] {Arrays.copyOf(into[0], length), Arrays.copyOf(into[1], length)};
          });
    }
  }

  @Test
  void compositingChangesOnlyItsOwnPixels() {
    for (int end : IntStream.rangeClosed(1, LONGEST).toArray()) {
      int channels = 1 + end % 4;
      int first = random.nextInt(end);
      short[] codes = codes(end + LevelPlane.SPARE);
      float[] weights = RandomFloats.between(random, codes.length, 0, 1);
      // A kernel's ripple makes some blurred values negative.
      var blurred = new Run(planes(channels + 1, end + 9, -0.1), 5);
      var hidden = new Run(planes(1, end + 9, -0.1), 2);
      float[][] before = planes(channels + 1, end + 9, 0.1);
      assertAlike(
          loops -> {
            var canvas = new Run(copy(before), 3);
            loops.weigh(canvas, channels, weights, end);
            loops.over(blurred, hidden, codes, LAYER, canvas, channels, first, end);
            return canvas.planes();
          });
      assertAlike(
          loops -> {
            float[][] into = new float[channels + 1][end];
            boolean covered = loops.divide(new Run(before, 3), channels, 0.13f, into, first, end);
            into[channels][0] = covered ? 1 : 0;
            return into;
          });
    }
  }

  @Test
  void levelsAndTheirExtremes() {
    var plain = LevelLoops.of(false);
    var vector = LevelLoops.of(true);
    for (int length = 1; length <= LONGEST; length++) {
      float[] levels = RandomFloats.between(random, length, 0, 60);
      assertThat(vector.least(levels)).isEqualTo(plain.least(levels));
      assertThat(vector.most(levels)).isEqualTo(plain.most(levels));

      short[][] rows = {codes(length), codes(length), codes(length)};
      short[][] expected = new short[3][length];
      short[][] actual = new short[3][length];
      plain.encode(levels, expected[0]);
      vector.encode(levels, actual[0]);
      plain.extremes(rows, expected[1], expected[2]);
      vector.extremes(rows, actual[1], actual[2]);
      assertThat(actual).isDeepEqualTo(expected);
    }
  }
}
