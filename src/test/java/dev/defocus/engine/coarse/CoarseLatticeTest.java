package dev.defocus.engine.coarse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.engine.direct.DirectConvolution;
import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.PlainLoops;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Region;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.lens.Blurs;
import dev.defocus.work.Workers;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoarseLatticeTest {
  /**
   * The image that is worst for a pixel is white wherever the weights that it gets are too high.
   */
  @ParameterizedTest
  @CsvSource({"3,1", "4,1", "4.7,0.5", "2.6,2"})
  void theBoundHoldsOnTheWorstImageAndIsNotFarAboveIt(double step, double aspect) {
    Lattice fine = Blurs.PENTAGON.spread(90, aspect);
    CoarseFit fit = CoarseFit.of(fine, new Resampler(step * aspect), new Resampler(step));
    Loops loops = new PlainLoops("it is a test");
    var pool = new FloatPool();
    var convolution =
        new ResampledConvolution(
            new DirectConvolution(fit.coarse(), loops, pool),
            fit.across(),
            fit.down(),
            loops,
            pool);
    double[][] weights = fine.weights();
    double worstSum = 0;
    double worstWeight = 0;
    for (int position = 0; position < 5; position++) {
      int light = position;
      var region = new Region(light, light, 1, 1).grow(convolution.reachX(), convolution.reachY());
      var errors = new DoubleSummaryStatistics();
      convolution.run(
          1,
          (x, y, length, planes, at) -> {
            for (int i = 0; i < length; i++) {
              planes[0][at + i] = x + i == light && y == light ? 1 : 0;
            }
          },
          region,
          (x, y, length, planes, at) -> {
            for (int i = 0; i < length; i++) {
              int dx = x + i - light;
              int dy = y - light;
              boolean reached = Math.abs(dx) <= fine.reachX() && Math.abs(dy) <= fine.reachY();
              errors.accept(
                  Math.abs(
                      planes[0][at + i]
                          - (reached ? weights[dy + fine.reachY()][dx + fine.reachX()] : 0)));
            }
          },
          Workers.SERIAL);
      worstSum = Math.max(worstSum, errors.getSum() / 2);
      worstWeight = Math.max(worstWeight, errors.getMax() / fine.peak());
    }
    KernelError bound = fit.error().get();
    assertThat(worstSum).isBetween(bound.anyImage() / 6, bound.anyImage());
    assertThat(worstWeight).isBetween(bound.brightLight() / 6, bound.brightLight());
  }
}
