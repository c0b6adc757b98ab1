package dev.defocus;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.metadata.Profiles;
import dev.defocus.testing.Await;
import dev.defocus.testing.Form;
import dev.defocus.testing.JarProcess;
import dev.defocus.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Requests within every stated limit, which must not exhaust a small instance. */
class SmallHeapIT {
  private static JarProcess jar;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    jar =
        JarProcess.start(
            folder,
            Map.of("DEFOCUS_PIXEL_MEMORY", "275MB"),
            "-Xmx256m",
            "-XX:+ExitOnOutOfMemoryError",
            "-ea");
  }

  @AfterAll
  static void stop() {
    jar.close();
  }

  @AfterEach
  void nothingIsHeldAndNoReservationWasExceeded() {
    Await.until(() -> jar.client().metric("defocus_requests_active") == 0);
    assertThat(jar.client().metric("defocus_spool_bytes")).isZero();
    assertThat(jar.client().metric("defocus_memory_overruns_total")).isZero();
  }

  private static byte[] flat(int width, int height) {
    return Pictures.file(
        new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY), "png", _ -> {});
  }

  private static <T> List<T> atOnce(int count, Callable<T> request) throws Exception {
    try (var callers = Executors.newCachedThreadPool()) {
      return callers.invokeAll(Collections.nCopies(count, request)).stream()
          .map(Future::resultNow)
          .toList();
    }
  }

  @Test
  void aHugeMapOverAStrip() {
    Form form = Form.imageWith(flat(5001, 24), "depth", flat(10_000, 10_000));
    assertThat(jar.client().blur("radius=8", form).image().width()).isEqualTo(5001);
  }

  @Test
  void longForms() throws Exception {
    var form = new Form();
    IntStream.range(0, 1400).forEach(_ -> form.field("profile", "1".repeat(65_000)));
    byte[] body = form.bytes();
    assertThat(
            atOnce(
                8,
                () ->
                    jar.client()
                        .send("POST", "/v1/blur", body, "Content-Type", Form.TYPE)
                        .problem(400)))
        .allMatch(detail -> detail.contains("characters in all"));
  }

  @Test
  void largeKernelsThatNobodyReads() throws IOException {
    String target = "/v1/kernel?radius=1000&aspect=4&blades=3&transition=0.05";
    int size = jar.client().get(target).ok().length;
    int readers = (300 << 20) / size + 1;
    assertThat(readers).isLessThan(100);
    List<Socket> sockets = new ArrayList<>();
    try {
      for (int i = 0; i < readers; i++) {
        var socket = new Socket(jar.client().base().getHost(), jar.client().base().getPort());
        sockets.add(socket);
        socket
            .getOutputStream()
            .write(("GET " + target + " HTTP/1.1\r\nHost: test\r\n\r\n").getBytes(US_ASCII));
        assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
            .isEqualTo("HTTP/1.1 200");
      }
    } finally {
      for (Socket socket : sockets) {
        socket.close();
      }
    }
  }

  @Test
  void queuedFilesWithHugeProfiles() throws Exception {
    byte[] file = Profiles.inPng(Pictures.night(30, 20), Profiles.padded(15_000_000));
    assertThat(atOnce(20, () -> jar.client().blur("", file).status())).containsOnly(200);
  }
}
