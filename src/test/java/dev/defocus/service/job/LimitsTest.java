package dev.defocus.service.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static double maxWork(double setting, int threads, int seconds) {
    return new Limits(1, setting, threads, 0, 1, Duration.ofSeconds(seconds)).maxWork();
  }

  @Test
  void theDerivedWorkLimitGrowsWithTheDeadlineAndTheCores() {
    int cores = Runtime.getRuntime().availableProcessors();
    assertThat(maxWork(0, 1, 30)).isEqualTo(maxWork(0, 1, 60) / 2).isLessThan(2500);
    assertThat(maxWork(0, 0, 600)).isEqualTo(cores * maxWork(0, 1, 600));
    assertThat(maxWork(0, cores + 8, 60)).isEqualTo(maxWork(0, 0, 60));
  }

  @Test
  void twoMinutesOfOneCoreAdmitWhatTheReleasedDefaultDid() {
    assertThat(maxWork(0, 1, 120)).isBetween(5000.0, 5100.0);
  }

  @Test
  void aLimitThatIsSetStandsAndMustNotBeNegative() {
    assertThat(maxWork(700.5, 1, 1)).isEqualTo(700.5);
    assertThatThrownBy(() -> maxWork(-1, 1, 60)).hasMessageContaining("max-work");
  }
}
