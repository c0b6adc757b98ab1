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
import dev.defocus.kernel.Apertures;
import dev.defocus.kernel.Polygon;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.optics.Setup;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
    var setup = Blurs.plainDisc(layout, 32);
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

  private static Plan planOf(Aperture aperture, Plans plans) {
    var layout = new Layout(SIDE, SIDE, Channels.GREY, Depth.BYTE);
    return Recipe.of(
            new Setup(
                layout,
                ColourEncoding.SRGB,
                Depth.BYTE,
                ColourEncoding.SRGB,
                aperture,
                Blurs.optics(30)),
            plans)
        .plan(30);
  }

  @Test
  void equalAperturesShareAPlanAndOnlySoManyAreKept() {
    var plans = new Plans(Blurs.FASTEST);
    IntFunction<Aperture> shape = degrees -> Apertures.of(new Polygon(3, 0, degrees / 3.0), 1);
    assertThat(planOf(shape.apply(0), plans)).isSameAs(planOf(shape.apply(0), plans));

    List<WeakReference<Plan>> made =
        IntStream.range(1, 300)
            .mapToObj(degrees -> new WeakReference<>(planOf(shape.apply(degrees), plans)))
            .toList();
    try {
      System.gc();
    } finally {
      java.lang.ref.Reference.reachabilityFence(plans);
    }
    long kept =
        made.stream().map(WeakReference::get).filter(Objects::nonNull).mapToLong(Plan::size).sum();
    assertThat(kept).isBetween(1L << 19, 1L << 20);
    assertThat(made).anyMatch(plan -> plan.get() == null);
  }
}
