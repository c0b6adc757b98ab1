package dev.defocus.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.engine.Strategy;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.image.Channels;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.options.InputFiles;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Switches;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Requests;
import dev.defocus.testing.TinyModel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An estimate that is kept needs no worker process, which shows once none can be started. */
class KeptEstimatesTest {

  @BeforeAll
  static void needsRuntime() {
    TinyModel.needsRuntime();
  }

  private static byte[] picture(int seed) {
    return Pictures.file(
        Pictures.night(new Layout(40, 30, Channels.RGB, SampleType.BYTE), seed), "png");
  }

  private static void blur(Services services, byte[] picture, String... query) throws IOException {
    try (var file = new Spool()) {
      file.write(picture);
      BlurRequest request =
          Requests.of(services.codecs(), Map.of(InputFiles.IMAGE, file.contents()), List.of(query));
      services.jobs().blur(request, OutputStream.nullOutputStream(), () -> false);
    }
  }

  @Test
  void theLatestAreKeptAndTheOldestAreDropped(@TempDir Path folder) throws IOException {
    var limits = new Limits(1_000_000, 0, 2, 2L << 30, 4, Duration.ofMinutes(1));
    try (var services =
        new Services(
            limits,
            new Switches(
                true, true, Strategy.AUTO, new ModelFolder(TinyModel.installAll(folder))))) {
      assertThat(services.processes().alive()).isZero();
      for (int seed = 0; seed < 20; seed++) {
        blur(services, picture(seed), "estimate=subject");
      }
      blur(services, picture(19), "estimate=depth");
      blur(services, picture(19), "estimate=faces");
      assertThat(services.processes().alive()).isEqualTo(3);

      services.processes().close();

      blur(services, picture(19), "estimate=depth,subject", "radius=5", "width=20");
      blur(services, picture(19), "estimate=faces", "fill=000");
      blur(services, picture(10), "estimate=subject", "blades=5");
      assertThatThrownBy(() -> blur(services, picture(0), "estimate=subject"))
          .hasFieldOrPropertyWithValue("code", ErrorCode.WORKER_UNAVAILABLE);
    }
  }

  @Test
  void idleWorkersOfAllModelsShareTheFreeMemory(@TempDir Path folder) throws IOException {
    TinyModel.ofRed(32, (_, red) -> red).installIn(folder, "depth");
    TinyModel.ofRed(32, (_, red) -> red).installIn(folder, "subject");
    var limits = new Limits(1_000_000, 0, 2, 150L << 20, 4, Duration.ofMinutes(1));
    try (var services =
        new Services(limits, new Switches(true, true, Strategy.AUTO, new ModelFolder(folder)))) {
      blur(services, picture(1), "estimate=depth,subject");

      assertThat(services.processes().alive()).isEqualTo(1);
    }
  }
}
