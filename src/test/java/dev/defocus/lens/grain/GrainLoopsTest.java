package dev.defocus.lens.grain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.lens.Blurs;
import dev.defocus.testing.Needs;
import dev.defocus.testing.RandomFloats;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GrainLoopsTest {
  private static final int AT = 3;

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void theVectorLoopsAgreeWithThePlainOnesAtEveryLength() {
    Needs.that(Blurs.FASTEST.vectorBits() > 0, "the Vector API");
    for (int length = 1; length < 70; length++) {
      float[] light = RandomFloats.between(random, AT + length, -0.1, 1.3);
      float[] amounts = RandomFloats.between(random, length, 0, 1);
      float[] shared = RandomFloats.between(random, length, -3, 3);
      float[] own = RandomFloats.between(random, length, -3, 3);
      float[][] results = {light.clone(), light.clone()};
      for (int n = 0; n < 2; n++) {
        GrainLoops loops = GrainLoops.of(n == 1);
        float[] deviations = amounts.clone();
        loops.scaleByTone(new Noise(20, 9, 14, 0, 0), light, AT, deviations, 0, length);
        loops.add(
            new GrainLoops.Blend(0.8f, 0.6f, 1),
            shared,
            own,
            deviations,
            results[n],
            AT,
            0,
            length);
      }
      assertThat(results[1]).isEqualTo(results[0]);
    }
  }
}
