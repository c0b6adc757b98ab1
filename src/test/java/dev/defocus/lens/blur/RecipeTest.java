package dev.defocus.lens.blur;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.engine.Plan;
import dev.defocus.engine.Planes;
import dev.defocus.engine.Strategy;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.Layout;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.optics.Setup;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RecipeTest {
  private static final int SIDE = 200;
  private static final int STRIPED_ROWS = 40;

  /** A coarse grid's splines carry light a few of its steps further than the kernel does. */
  private static final int SPLINE_ROWS = 16;

  private static final double ROUNDING = 3e-7;

  @Test
  void whatWillBeDividedByItsWeightGetsOnlyRoundingFromBeyondTheKernelsReach() {
    var layout = new Layout(SIDE, SIDE, Channels.GREY, Depth.BYTE);
    var setup =
        new Setup(
            layout,
            ColourEncoding.SRGB,
            Depth.BYTE,
            ColourEncoding.SRGB,
            Blurs.DISC,
            Blurs.optics(32));
    Recipe recipe = Recipe.of(setup, new Plans(Blurs.FASTEST.with(Strategy.SPECTRAL)));

    assertThat(strayLight(recipe.plan(32))).isGreaterThan(3 * ROUNDING);
    assertThat(strayLight(recipe.weighted(32))).isLessThan(ROUNDING);
    assertThat(strayLight(recipe.averaging(4))).isLessThan(ROUNDING);
  }

  private static double strayLight(Plan plan) {
    double[][] input = new double[SIDE][SIDE];
    var random = new SplittableRandom(1);
    for (int y = 0; y < STRIPED_ROWS; y++) {
      Arrays.fill(input[y], 0, SIDE / 2, random.nextInt(2));
    }
    double[][] blurred = Planes.convolve(plan, input, new Region(0, 0, SIDE, SIDE));
    return Arrays.stream(blurred, STRIPED_ROWS + plan.reachY() + SPLINE_ROWS, SIDE)
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .max()
        .orElseThrow();
  }
}
