package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.testing.Await;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RawUpload;
import dev.defocus.testing.RunningService;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class OverloadTest {
  private static final byte[] PNG = Pictures.file(Pictures.night(300, 200), "png");

  private static void assertNothingIsHeld(Client client) {
    Await.until(() -> client.metric("defocus_requests_active") == 0);
    assertThat(client.metric("defocus_spool_bytes")).isZero();
    assertThat(client.metric("defocus_memory_used_bytes")).isZero();
  }

  @Test
  void refusalsCanBeReadAfterAndDuringALargeUpload() throws IOException {
    try (var service =
        RunningService.start("defocus.max-uploads=1", "defocus.max-upload-size=1MB")) {
      Client client = service.client();
      byte[] large = new byte[40 << 20];
      try (var upload = RawUpload.start(client, "", large.length)) {
        assertThat(upload.send(large).answer()).startsWith("HTTP/1.1 413").contains("1 MiB");
      }
      try (var asking = RawUpload.start(client, "", large.length, "Expect: 100-continue")) {
        assertThat(asking.answer()).startsWith("HTTP/1.1 413");
      }
      try (var first = RawUpload.start(client, "", PNG.length)) {
        Await.until(() -> client.metric("defocus_requests_active") == 1);
        assertThat(client.blur("", large).problem(429)).contains("busy");
        try (var half = RawUpload.start(client, "", 2L * large.length)) {
          assertThat(half.send(large).answer())
              .startsWith("HTTP/1.1 429")
              .contains("Retry-After: 1");
        }
        assertThat(first.send(PNG).answer()).startsWith("HTTP/1.1 200");
      }
      Await.until(() -> client.metric("defocus_rejections_total{status=\"429\"}") == 2);
      assertNothingIsHeld(client);
    }
  }

  @Test
  void stalledSlowAndAbandonedUploadsEnd() throws Exception {
    try (var service =
            RunningService.start("defocus.idle-timeout=1s", "defocus.upload-timeout=2s");
        var stalled = RawUpload.start(service.client(), "", 1 << 20).send(new byte[200_000]);
        var dripping = RawUpload.start(service.client(), "", 1 << 20)) {
      RawUpload.start(service.client(), "", 1 << 20).send(new byte[200_000]).close();
      while (dripping.socket().getInputStream().available() == 0) {
        dripping.send(new byte[10]);
        Thread.sleep(100);
      }
      assertThat(dripping.answer()).startsWith("HTTP/1.1 408").contains("took over 2 s");
      assertThat(stalled.answer()).startsWith("HTTP/1.1 408").contains("stalled for 1 s");
      assertNothingIsHeld(service.client());
    }
  }

  @Test
  void aClientThatWasToldToContinueCanReadALaterRefusal() throws IOException {
    byte[] large = new byte[40 << 20];
    try (var service = RunningService.start("defocus.max-spool-size=100MB");
        var _ = RawUpload.start(service.client(), "", 100 << 20).send(large).send(large);
        var upload =
            RawUpload.start(service.client(), "", 2L * large.length, "Expect: 100-continue")) {
      Await.until(() -> service.client().metric("defocus_spool_bytes") == 2L * large.length);
      assertThat(upload.answer()).startsWith("HTTP/1.1 100");
      assertThat(upload.send(large).send(large).answer())
          .startsWith("HTTP/1.1 429")
          .contains("space");
    }
  }

  @Test
  void jobsOverTheLimitsOfMemoryWorkAndTimeAreRefused() {
    byte[] large =
        Pictures.file(Pictures.paint(2000, 2000, Channels.GREY, (_, _, _) -> 0.5), "png");
    try (var service = RunningService.start("defocus.pixel-memory=4MB", "defocus.max-work=8")) {
      Client client = service.client();
      assertThat(client.blur("radius=1", large).problem(413)).contains("MiB of memory for pixels");
      assertThat(
              client
                  .blur("radius=900&coefficients=0,900,1,0,0,1,1,0&support=1", large)
                  .problem(400))
          .contains("most work");
      assertThat(client.blur("", PNG).ok()).isNotEmpty();
    }
    try (var service = RunningService.start("defocus.deadline=5ms", "defocus.max-work=100")) {
      assertThat(service.client().blur("radius=24", large).problem(503)).contains("deadline");
      assertNothingIsHeld(service.client());
    }
  }

  @Test
  void aJobThatCouldOnlyMeetTheDeadlineIsRefusedAtOnce() {
    byte[] large =
        Pictures.file(Pictures.paint(2000, 2000, Channels.GREY, (_, _, _) -> 0.5), "png");
    try (var service = RunningService.start("defocus.threads=1", "defocus.deadline=3s")) {
      Client client = service.client();
      assertThat(client.get("/v1/capabilities").text()).contains("\"maxWork\":195.0");
      assertThat(
              client
                  .blur(
                      "radius=1000&coefficients=0,900,1,0,0,800,1,0,0,700,1,0,0,1,1,0&support=2",
                      large)
                  .problem(400))
          .contains("most work");
    }
  }

  @Test
  void aDepthJobIsJudgedByTheLayersInItsMap() {
    var random = new SplittableRandom(1);
    Function<DoubleUnaryOperator, Form> withMap =
        depth ->
            new Form()
                .file("image", "a", PNG)
                .file(
                    "depth",
                    "b",
                    Pictures.file(
                        Pictures.paint(
                            300, 200, Channels.GREY, (x, _, _) -> depth.applyAsDouble(x)),
                        "png"));
    Form noise = withMap.apply(_ -> random.nextDouble());
    try (var service = RunningService.start("defocus.max-work=0.6")) {
      Client client = service.client();
      assertThat(client.blur("radius=100&focus=0", withMap.apply(_ -> 1)).ok()).isNotEmpty();
      assertThat(client.blur("radius=100&focus=0", noise).problem(400)).contains("most work");
      assertThat(client.blur("radius=100&focus=0&view=radius", noise).ok()).isNotEmpty();
      assertNothingIsHeld(client);
    }
  }

  @Test
  void shutdownDropsReadinessRefusesNewJobsAndFinishesAcceptedOnes() throws Exception {
    var service = RunningService.start();
    Client client = service.client();
    try (var accepted = RawUpload.start(client, "", PNG.length)) {
      Await.until(() -> client.metric("defocus_requests_active") == 1);
      Thread closing = Thread.ofPlatform().start(service::close);
      Await.until(() -> client.blur("", PNG).status() == 503);
      assertThat(client.get("/actuator/health/readiness").status()).isEqualTo(503);
      assertThat(client.get("/actuator/health/liveness").status()).isEqualTo(200);
      assertThat(accepted.send(PNG).answer()).startsWith("HTTP/1.1 200");
      closing.join();
    }
  }

  @Test
  void noFileOrMappingOutlivesItsRequest() throws IOException {
    Path open = Path.of("/proc/self/fd");
    Needs.that(Files.isDirectory(open), "Linux");
    Client client = RunningService.sharedClient();
    byte[] large = Pictures.file(Pictures.night(700, 500), "tiff");
    assertThat(large.length).isGreaterThan(200_000);
    assertThat(client.blur("", large).ok()).isNotEmpty();
    client.blur("radius=x", large).problem(400);
    client.blur("", Arrays.copyOf(large, 200_000)).problem(422);
    client.blur("", Form.imageWith(large, "file", large)).problem(400);
    assertNothingIsHeld(client);
    assertThat(Files.readString(Path.of("/proc/self/maps")))
        .doesNotContainPattern("defocus-\\d+.tmp");
    for (File descriptor : open.toFile().listFiles()) {
      if (Files.isSymbolicLink(descriptor.toPath())) {
        assertThat(Files.readSymbolicLink(descriptor.toPath()).toString())
            .doesNotContainPattern("defocus-\\d+.tmp");
      }
    }
  }
}
