package dev.defocus.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Await;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real libraries in workers, over HTTP. */
@Tag("libraries")
@Tag("slow")
class IsolationTest {

  private static final byte[] HEIC = Coding.fixture("opaque.heic");

  @BeforeEach
  void needsTheLibraries() {
    Coding.needsLibheif();
    Needs.that(!Coding.NATIVE.libraries().containsValue("none"), "libjxl and OpenEXR");
  }

  @Test
  void everyAnswerIsThatOfTheLibrariesInProcess() throws IOException {
    Client isolated = RunningService.sharedClient().lenient();
    try (var service = RunningService.start("defocus.isolate-codecs=false");
        Stream<Path> fixtures = Files.list(Path.of("src/test/resources/fixtures"))) {
      Client inProcess = service.client().lenient();
      List<Path> files =
          fixtures.filter(path -> path.toString().matches(".*\\.(heic|avif|jxl|exr)")).toList();
      assertThat(files).hasSizeGreaterThan(10);
      for (Path path : files) {
        byte[] file = Files.readAllBytes(path);
        List<Function<Client, Answer>> requests =
            List.of(
                client -> client.send("POST", "/v1/inspect", file),
                client -> client.blur("radius=2&format=avif", file),
                client -> client.blur("radius=0&hdr=true&format=tiff", file),
                client -> client.blur("embedded=depth&view=radius", file),
                client -> client.blur("embedded=matte&view=radius", file),
                client -> client.blur("", Arrays.copyOf(file, file.length * 2 / 3)),
                client ->
                    client.blur(
                        "view=radius", new Form().file("image", "", file).file("depth", "", file)));
        for (Function<Client, Answer> request : requests) {
          Answer expected = request.apply(inProcess);
          Answer actual = request.apply(isolated);
          assertThat(actual.response().body())
              .as("%s: %s", path, actual.response().uri())
              .isEqualTo(expected.response().body());
          assertThat(actual.header("Defocus-Warning"))
              .isEqualTo(expected.header("Defocus-Warning"));
        }
      }
      assertThat(inProcess.metric("defocus_helpers_alive")).isZero();
      assertThat(isolated.metric("defocus_helpers_alive")).isPositive();
    }
  }

  /** Has a service start its worker. */
  private static ProcessHandle workerOf(Client client) {
    List<ProcessHandle> others = ProcessHandle.current().children().toList();
    Await.until(() -> client.blur("", HEIC).status() == 200);
    return ProcessHandle.current()
        .children()
        .filter(child -> !others.contains(child))
        .findFirst()
        .orElseThrow();
  }

  private static void signal(String name, ProcessHandle process) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"USR1, 422, crashed", "KILL, 503, Send the request again", "STOP, 503, deadline"})
  void aWorkersEndCostsOneRequest(String end, int status, String words) throws Exception {
    ProcessHandle next;
    try (var service = RunningService.start("defocus.deadline=4s")) {
      Client client = service.client();
      ProcessHandle worker = workerOf(client);
      double lost = client.metric("defocus_helpers_lost_total");
      signal("STOP", worker);
      var doomed = CompletableFuture.supplyAsync(() -> client.blur("", HEIC));
      Await.until(() -> client.metric("defocus_memory_used_bytes{area=\"pixels\"") > 50 << 20);
      assertThat(client.blur("", Pictures.file(Pictures.night(30, 20), "png")).ok()).isNotEmpty();
      signal(end, worker);
      if (end.equals("USR1")) {
        signal("CONT", worker);
      }
      assertThat(doomed.get().problem(status)).contains(words);
      assertThat(worker.isAlive()).isFalse();
      assertThat(client.metric("defocus_helpers_lost_total")).isEqualTo(lost + 1);

      next = workerOf(client);
    }
    assertThat(next.isAlive()).isFalse();
  }

  @Test
  void aWorkerCountsInTheMemoryBudget() {
    try (var service = RunningService.start("defocus.pixel-memory=40MB")) {
      assertThat(service.client().blur("", HEIC).problem(413)).contains("memory");
      assertThat(service.client().metric("defocus_helpers_alive")).isZero();
    }
  }
}
