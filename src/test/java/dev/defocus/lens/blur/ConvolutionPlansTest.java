package dev.defocus.lens.blur;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.engine.Plan;
import dev.defocus.engine.Planes;
import dev.defocus.engine.Strategy;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.kernel.Apertures;
import dev.defocus.kernel.Polygon;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.optics.BlurSpec;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ConvolutionPlansTest {
  private static final int SIDE = 200;
  private static final int STRIPED_ROWS = 40;

  /** A coarse grid's splines carry light a few of its steps further than the kernel does. */
  private static final int SPLINE_ROWS = 16;

  private static final double ROUNDING = 3e-7;

  @Test
  void whatWillBeDividedByItsWeightGetsOnlyRoundingFromBeyondTheKernelsReach() {
    var layout = new Layout(SIDE, SIDE, Channels.GREY, SampleType.BYTE);
    var spec = Blurs.plainDisc(layout, Blurs.options(32));
    ConvolutionPlans plans =
        ConvolutionPlans.of(spec, new PlanCache(Blurs.FASTEST.with(Strategy.SPECTRAL)));

    assertThat(strayLight(plans.plan(32))).isGreaterThan(3 * ROUNDING);
    assertThat(strayLight(plans.weighted(32))).isLessThan(ROUNDING);
    assertThat(strayLight(plans.averaging(4))).isLessThan(ROUNDING);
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

  private static Plan planOf(Aperture aperture, PlanCache cache) {
    var layout = new Layout(SIDE, SIDE, Channels.GREY, SampleType.BYTE);
    return ConvolutionPlans.of(
            new BlurSpec(
                layout,
                ColourEncoding.SRGB,
                SampleType.BYTE,
                ColourEncoding.SRGB,
                aperture,
                Blurs.options(30)),
            cache)
        .plan(30);
  }

  @Test
  @Tag("slow")
  void equalAperturesShareAPlanAndOnlySoManyAreKept() {
    var cache = new PlanCache(Blurs.FASTEST);
    IntFunction<Aperture> shape = degrees -> Apertures.of(new Polygon(3, 0, degrees / 3.0), 1);
    assertThat(planOf(shape.apply(0), cache)).isSameAs(planOf(shape.apply(0), cache));

    List<WeakReference<Plan>> made =
        IntStream.range(1, 300)
            .mapToObj(degrees -> new WeakReference<>(planOf(shape.apply(degrees), cache)))
            .toList();
    try {
      System.gc();
    } finally {
      java.lang.ref.Reference.reachabilityFence(cache);
    }
    long kept =
        made.stream().map(WeakReference::get).filter(Objects::nonNull).mapToLong(Plan::size).sum();
    assertThat(kept).isBetween(1L << 19, 1L << 20);
    assertThat(made).anyMatch(plan -> plan.get() == null);
  }
}
