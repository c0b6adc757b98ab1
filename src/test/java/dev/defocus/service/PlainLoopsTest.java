package dev.defocus.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.lens.Blurs;
import dev.defocus.testing.Needs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/**
 * A command runs small jobs on plain loops, and must still give the bytes that the service gives.
 */
class PlainLoopsTest {
  private static final int JOBS = 2 * Integer.getInteger("defocus.memory.jobs", 100);

  @Test
  void plainLoopsGiveTheSameBytesAsVectorLoops() throws IOException {
    Needs.that(Blurs.FASTEST.vectorBits() > 0, "the Vector API");
    assertThat(Blurs.FASTEST.onPlainLoops().vectorBits()).isZero();
    int finished = 0;
    try (var jobs = new RandomJobs(2, 60_000, 2)) {
      for (int seed = 0; seed < JOBS; seed++) {
        var description = new StringBuilder();
        var vector = new ByteArrayOutputStream();
        var plain = new ByteArrayOutputStream();
        finished += jobs.run(seed, description::append, Services::jobs, vector) ? 1 : 0;
        var _ = jobs.run(seed, _ -> {}, Services::jobsOnPlainLoops, plain);
        assertThat(Arrays.mismatch(plain.toByteArray(), vector.toByteArray()))
            .as("%s", description)
            .isEqualTo(-1);
      }
    }
    assertThat(finished).isGreaterThan(JOBS * 3 / 4);
  }
}
