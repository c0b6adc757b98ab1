package dev.defocus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Image;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.testing.Await;
import dev.defocus.testing.JarProcess;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JarIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "-Xmx256m, vector, Vector API loops",
    "-XX:MaxVectorSize=16, vector, 128-bit",
    "-XX:TieredStopAtLevel=1, plain, plain loops"
  })
  void choosesItsLoopsSaysSoAndBlursRight(String option, String path, String logged)
      throws Exception {
    try (var jar = JarProcess.start(folder, Map.of(), option)) {
      assertThat(jar.client().get("/v1/capabilities").json().at("/engine/path").stringValue())
          .isEqualTo(path);
      assertThat(jar.log()).content().contains(logged);
      Image scene = Pictures.night(101, 67);
      Image blurred =
          jar.client().blur("radius=14&kernel=niemitalo", Pictures.file(scene, "png")).image();
      double[][] weights =
          Reference.weights(new Kernels().resolve(new KernelSpec.Published(5)), 14, 1);
      assertThat(
              Reference.worstLevels(
                  Pictures.plane(blurred, 0), Reference.blur(scene, 0, weights, Edge.MIRROR)))
          .isLessThan(0.6);
    }
  }

  @Test
  void aWorkerRunsFromTheJarWithoutKeysAndEndsEvenIfTheServiceIsKilled() throws Exception {
    Coding.needsLibheif();
    Needs.that(Files.isDirectory(Path.of("/proc/self")), "Linux");
    var secrets = Map.of("DEFOCUS_API_KEYS", "a-secret", "SOME_TOKEN", "a-secret");
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    ProcessHandle worker;
    try (var jar =
        JarProcess.start(folder, secrets, "-Dtoken=a-secret", "-Djava.io.tmpdir=" + temporary)) {
      byte[] heic = Coding.fixture("opaque.heic");
      assertThat(
              jar.client().lenient().send("POST", "/v1/blur", heic, "X-API-Key", "a-secret").ok())
          .isEqualTo(RunningService.sharedClient().blur("", heic).ok());
      worker = jar.process().children().findFirst().orElseThrow();
      for (String file : List.of("environ", "cmdline")) {
        assertThat(Files.readString(Path.of("/proc/" + worker.pid(), file)))
            .isNotEmpty()
            .doesNotContain("a-secret");
      }
    }
    // An orphan may stay listed after its end, but then it has no command.
    Await.until(() -> worker.info().command().isEmpty());
    assertThat(temporary).isDirectoryNotContaining("glob:**/defocus-*");
  }
}
