package dev.defocus.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.service.admission.Admission;
import dev.defocus.service.admission.Deadline;
import dev.defocus.testing.Await;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RawUpload;
import dev.defocus.testing.RunningService;
import dev.defocus.work.Footprint;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Clients that leave, and clients that only seem to. */
@Tag("slow")
class AbandonedJobsTest {

  private static final byte[] PNG = Pictures.file(Pictures.night(300, 200), "png");
  private static final String ABANDONED = "defocus_rejections_total{status=\"499\"}";

  private final RunningService service = RunningService.start("defocus.threads=2");
  private final Client client = service.client();
  private final CountDownLatch release = new CountDownLatch(1);
  private final ExecutorService holders = Executors.newCachedThreadPool();

  @AfterEach
  void stop() {
    release.countDown();
    holders.close();
    service.close();
  }

  /** From here on, small jobs wait. */
  private void fillTheSlots() {
    Admission admission = service.context().getBean(Services.class).admission();
    var patient = Deadline.after(Duration.ofHours(1), () -> false);
    for (int slot = 0; slot < 2; slot++) {
      var _ =
          holders.submit(
              () ->
                  admission.run(
                      0, Footprint.NONE, patient, _ -> release.await(1, TimeUnit.MINUTES)));
    }
    Await.until(() -> client.metric("defocus_jobs_running") == 2);
  }

  private RawUpload queued(String request, byte[] body) throws IOException {
    var upload =
        new RawUpload(new Socket(client.base().getHost(), client.base().getPort()))
            .send(request.getBytes(ISO_8859_1))
            .send(body);
    Await.until(() -> client.metric("defocus_queue_depth") == 1);
    return upload;
  }

  private RawUpload queued(String line, String version, byte[] body) throws IOException {
    return queued(head(line, version, body), body);
  }

  private static String head(String line, String version, byte[] body) {
    return "%s HTTP/%s\r\nHost: test\r\nContent-Length: %d\r\n\r\n"
        .formatted(line, version, body.length);
  }

  private void assertStopped(int count) {
    Await.until(() -> client.metric(ABANDONED) == count);
    assertThat(client.metric("defocus_queue_depth")).isZero();
    assertThat(client.metric("defocus_spool_bytes")).isZero();
    assertThat(client.metric("defocus_pixels_total")).isZero();
  }

  @Test
  void aWaitingJobLeavesWithItsClient() throws IOException {
    fillTheSlots();
    queued("POST /v1/blur", "1.1", PNG).close();
    assertStopped(1);
    // As nginx speaks.
    queued("POST /v1/blur", "1.0", PNG).close();
    assertStopped(2);
    queued("GET /v1/kernel/preview?size=32", "1.1", new byte[0]).close();
    assertStopped(3);
    try (var reset = queued("POST /v1/inspect", "1.1", PNG)) {
      reset.socket().setSoLinger(true, 0);
    }
    assertStopped(4);
    byte[] form = Form.image(PNG).bytes();
    queued(
            "POST /v1/blur HTTP/1.1\r\nHost: test\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n"
                .formatted(form.length),
            Coding.join(form, "\r\n0\r\n\r\n".getBytes(ISO_8859_1)))
        .close();
    assertStopped(5);
  }

  @Test
  void aRunningJobStops() throws IOException {
    var random = new SplittableRandom(1);
    byte[] picture =
        Pictures.file(new BufferedImage(4000, 3000, BufferedImage.TYPE_3BYTE_BGR), "jpeg", _ -> {});
    byte[] noise =
        Pictures.file(
            Pictures.paint(400, 300, Channels.GREY, (_, _, _) -> random.nextDouble()), "png");
    byte[] form = Form.imageWith(picture, "depth", noise).bytes();
    try (var _ = RawUpload.start(client, "radius=300", form.length).send(form)) {
      Await.until(() -> client.metric("defocus_jobs_running{lane=\"large\"}") == 1);
    }
    assertStopped(1);
    assertThat(client.metric("defocus_memory_used_bytes")).isZero();
  }

  @Test
  void aClientThatClosesOnlyItsOwnHalfIsAnswered() throws IOException {
    fillTheSlots();
    try (var upload = queued("POST /v1/blur", "1.1", PNG)) {
      upload.socket().shutdownOutput();
      for (int probe = 0; probe < 6; probe++) {
        assertThat(upload.answer()).startsWith("HTTP/1.1 100");
      }
      release.countDown();
      assertThat(upload.answer()).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void aRequestThatIsSentEarlyIsKeptForItsTurn() throws Exception {
    fillTheSlots();
    try (var upload = queued("POST /v1/blur", "1.1", PNG)) {
      upload.send(head("GET /v1/capabilities", "1.0", new byte[0]).getBytes(ISO_8859_1));
      // Long enough for the service to look at the connection a few times.
      Thread.sleep(700);
      release.countDown();
      assertThat(upload.answer()).startsWith("HTTP/1.1 200").contains("image/png");
      assertThat(upload.answer()).startsWith("HTTP/1.1 200").contains("application/json");
    }
  }
}
