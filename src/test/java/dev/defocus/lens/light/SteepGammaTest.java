package dev.defocus.lens.light;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.Plan;
import dev.defocus.engine.Planes;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Channels;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.kernel.model.SampledKernel;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Reference;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A steep gamma magnifies errors near black, so its coarse grid must give way to the full one. */
class SteepGammaTest {
  private static final int WIDTH = 1500;
  private static final int HEIGHT = 1100;
  private static final double RADIUS = 140;

  /** A white wall, a grey ramp and two lamps, over a floor of one stored value. */
  private static double stored(int x, int y, double floor) {
    if (x < 200 || Math.hypot(x - 700, y - 500) < 3 || (x == 1100 && y == 820)) {
      return 1;
    }
    return y < 150 ? (double) x / WIDTH : floor;
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "3, 0.02", "3, 0.3", "2.6, 0", "4, 0.1"})
  void lightBesideDarknessIsRightToTheLevel(double gamma, double floor) {
    var layout = new Layout(WIDTH, HEIGHT, Channels.GREY, SampleType.BYTE);
    var spec = Blurs.plainDisc(layout, Blurs.options(RADIUS, 1, gamma, Edge.MIRROR));
    Plan plan =
        Blurs.FASTEST.plan(
            SampledKernel.of(Blurs.DISC, RADIUS, 1).terms(),
            WIDTH,
            HEIGHT,
            Edge.MIRROR,
            Tolerances.of(spec, List.of(ToneCurve.power(gamma))));
    assertThat(plan.resamples()).isTrue();

    double[][] light = new double[HEIGHT][WIDTH];
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        light[y][x] = Math.pow(stored(x, y, floor), gamma);
      }
    }
    // Results are summed, so a pixel that is written twice or never is wrong as well.
    double[][] actual = Planes.convolve(plan, light, new Region(0, 0, WIDTH, HEIGHT));
    double[][] weights = Reference.weights(Blurs.DISC, RADIUS, 1);
    for (int x = 0; x < WIDTH; x += 3) {
      // This line leaves the wall, and crosses the ramp's edge and both lamps' discs.
      int y = Math.clamp(500 + (x - 700) * 4L / 5, 0, HEIGHT - 1);
      double expected = Reference.convolveAt(light, weights, Edge.MIRROR, x, y);
      assertThat(level(actual[y][x], gamma))
          .as("x=%d", x)
          .isCloseTo(level(expected, gamma), within(0.5));
    }
  }

  private static double level(double light, double gamma) {
    return 255 * Math.pow(Math.max(0, light), 1 / gamma);
  }
}
