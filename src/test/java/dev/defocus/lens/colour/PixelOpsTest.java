package dev.defocus.lens.colour;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Primaries;
import org.junit.jupiter.api.Test;

class PixelOpsTest {
  @Test
  void anHlgColourOfNegativeLuminanceIsBlackAndNotNegative() {
    // The blue of ACES AP0 lies below the visible colours.
    Primaries ap0 =
        Primaries.ofChromaticities(0.32168, 0.33767, 0.7347, 0.2653, 0, 1, 0.0001, -0.077);
    assertThat(Primaries.luminance(ap0)[2]).isNegative();
    float[][] blue = {{0}, {0}, {1}};
    PixelOps.hlgDisplay(3, ap0).apply(0, 0, 1, blue, 0);
    assertThat(blue[2][0]).isZero();
  }
}
