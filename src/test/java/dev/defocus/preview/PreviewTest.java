package dev.defocus.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.RadialFunction;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PreviewTest {
  private static final Kernels KERNELS = new Kernels();
  private static final Kernel DISC = KERNELS.resolve(Design.disc());

  @ParameterizedTest
  @EnumSource(
      value = View.class,
      names = {"REAL", "IMAGINARY", "MAGNITUDE", "PHASE"})
  void partsFollowTheComplexGaussian(View view) {
    Kernel kernel =
        KERNELS.resolve(
            new KernelSpec.Own(
                new RadialFunction(
                    List.of(new Component(9, 9, 9, 9), new Component(0.001, 2, 5, -3))),
                1,
                2.0));
    Raster picture = new Preview(view, 301, 1, 1).render(kernel).getRaster();
    double angle = 2 * Math.pow(100 * 3.0 / 301, 2);
    double expected =
        switch (view) {
          case REAL -> Math.cos(angle);
          case IMAGINARY -> Math.sin(angle);
          case PHASE -> angle / Math.PI;
          default -> 1;
        };
    assertThat(picture.getSampleDouble(250, 150, 0)).isCloseTo(127.5 * (1 + expected), within(1.0));
  }

  @Test
  void bokehShowsTheRingsThatOnlyThePublishedDiscLeaves() {
    assertThat(brightestOutside(DISC)).isLessThanOrEqualTo(1);
    assertThat(brightestOutside(KERNELS.resolve(new KernelSpec.Published(5)))).isBetween(10, 15);
  }

  private static int brightestOutside(Kernel kernel) {
    Raster picture = new Preview(View.BOKEH, 300, 1, null).render(kernel).getRaster();
    return IntStream.range(0, 70).map(i -> picture.getSample(i, i, 0)).max().orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(View.class)
  void everyViewDrawsEveryKindOfKernelAtEverySize(View view) {
    var sixteen =
        new KernelSpec.Own(
            new RadialFunction(Collections.nCopies(16, new Component(1e-3, 1e7, -1e9, 1e-9))),
            1,
            1.0);
    for (Kernel kernel :
        List.of(
            DISC, KERNELS.resolve(new KernelSpec.Gaussian()).only(0), KERNELS.resolve(sixteen))) {
      for (int size : new int[] {32, 257}) {
        BufferedImage picture = new Preview(view, size, 2, null).render(kernel);
        assertThat(picture.getWidth()).isEqualTo(size);
        assertThat(picture.getHeight()).isEqualTo(size);
      }
    }
  }
}
