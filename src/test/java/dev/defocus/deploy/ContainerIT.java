package dev.defocus.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import dev.defocus.cli.files.FileNames;
import dev.defocus.codec.Coding;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.Design;
import dev.defocus.testing.Await;
import dev.defocus.testing.Client;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.TinyModel;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.startupcheck.OneShotStartupCheckStrategy;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.ImageFromDockerfile;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Builds the Dockerfile, and runs the image as the chart does. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ContainerIT {
  private static final long MEMORY_LIMIT = 768L << 20;
  private static final List<String> LOG = new CopyOnWriteArrayList<>();

  private static GenericContainer<?> container;
  private static Client client;

  @BeforeAll
  static void start() throws IOException {
    Needs.that(DockerClientFactory.instance().isDockerAvailable(), "Docker or Podman");
    var image = new ImageFromDockerfile();
    for (String path : List.of("Dockerfile", "pom.xml", "api-spec", "src/main")) {
      image.withFileFromPath(path, Path.of(path));
    }
    for (String base : List.of("BUILD_IMAGE", "RUNTIME_IMAGE")) {
      String name = System.getenv("DEFOCUS_" + base);
      image = name == null ? image : image.withBuildArg(base, name);
    }
    container = new GenericContainer<>(image);
    container
        .withFileSystemBind(
            TinyModel.installAll(Path.of("target/container-models")).toAbsolutePath().toString(),
            "/models",
            BindMode.READ_ONLY)
        .withLogConsumer(frame -> LOG.add(frame.getUtf8String()))
        .waitingFor(Wait.forLogMessage(".*Warmed up.*", 1))
        .withStartupTimeout(Duration.ofMinutes(2))
        .withTmpFs(Map.of("/tmp", "rw,noexec,mode=1777"))
        .withCreateContainerCmdModifier(
            command ->
                command
                    .getHostConfig()
                    .withMemory(MEMORY_LIMIT)
                    .withMemorySwap(MEMORY_LIMIT)
                    .withReadonlyRootfs(true)
                    .withCapDrop(Capability.ALL));
    client =
        "host".equals(System.getenv("DEFOCUS_CONTAINER_NETWORK")) ? startOnHost() : startOnBridge();
    Await.until(() -> client.get("/actuator/health/readiness").status() == 200);
  }

  private static Client startOnHost() throws IOException {
    int port = RunningService.freePort();
    container
        .withNetworkMode("host")
        .withEnv(Map.of("SERVER_ADDRESS", "127.0.0.1", "SERVER_PORT", "" + port))
        .start();
    return new Client(port);
  }

  private static Client startOnBridge() {
    if (container.getHost().equals("localhost")) {
      var loopback = new PortBinding(Ports.Binding.bindIp("127.0.0.1"), ExposedPort.tcp(8080));
      container.withCreateContainerCmdModifier(
          command -> command.getHostConfig().withPortBindings(loopback));
    }
    container.withExposedPorts(8080).start();
    return new Client(
        URI.create("http://" + container.getHost() + ":" + container.getMappedPort(8080)), true);
  }

  @AfterAll
  static void stop() {
    if (container != null) {
      container.stop();
    }
  }

  @Test
  void runsTheVectorEngineAndTheNativeCodecsWithoutRoot() throws Exception {
    JsonNode capabilities = client.get("/v1/capabilities").json();
    assertThat(capabilities.at("/engine/path").asString()).isEqualTo("vector");
    assertThat(capabilities.get("codecs").toString())
        .contains("libjpeg-turbo", "libdeflate", "libheif", "libjxl", "OpenEXR");
    assertThat(container.execInContainer("id", "-u").getStdout()).isEqualTo("10001\n");
  }

  /** The image's libraries are newer than those that the other tests run on. */
  @Test
  void readsAndWritesLightAboveWhite() {
    Image lamps = Lights.lamps(60, 40);
    for (String format : List.of("exr", "avif")) {
      byte[] file =
          client.blur("radius=0&hdr=true&quality=100&format=" + format, Lights.tiff(lamps)).ok();
      assertThat(Lights.meanError(client.blur("radius=0&format=tiff", file).image(), lamps))
          .isLessThan(0.02);
    }
    Image grey = client.blur("radius=0&format=tiff", Coding.fixture("pq.jxl")).image();
    assertThat(Lights.most(grey)).isCloseTo(Lights.ofPq(192 / 255.0), within(0.1));
    assertThat(
            Lights.most(
                client
                    .blur("radius=0&format=tiff&hdr=true", Coding.fixture("hidden-gain-map.heic"))
                    .image()))
        .isGreaterThan(2);
  }

  @Test
  void blursAJpegAndLogsItAsJson() {
    Image scene = Pictures.night(200, 120);
    byte[] jpeg = Pictures.file(scene, "jpeg");
    Image blurred =
        client
            .send(
                "POST",
                "/v1/blur?radius=14&format=png",
                jpeg,
                "Content-Type",
                "application/octet-stream",
                "X-Request-Id",
                "job-1")
            .image();
    double[][] weights = Reference.weights(new Kernels().resolve(Design.disc()), 14, 1);
    assertThat(
            Reference.worstLevels(
                Pictures.plane(blurred, 1),
                Reference.blur(Pictures.read(jpeg), 1, weights, Edge.MIRROR)))
        .isLessThan(1.0);
    JsonNode line = JsonMapper.shared().readTree(logged("job-1"));
    assertThat(List.of(line.get("status").asInt(), line.get("width").asInt()))
        .containsExactly(200, 200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "turned.heic",
        "deep-alpha.heic",
        "alpha.avif",
        "turned.webp",
        "zstd.tif",
        "arithmetic.jpg",
        "cmyk.tif"
      })
  void readsWhatNeedsANativeLibrary(String name) throws IOException {
    byte[] file = Files.readAllBytes(Path.of("src/test/resources/fixtures", name));
    byte[] webp = client.blur("radius=2&format=webp", file).ok();
    int[] topLeft = Pictures.levels(client.blur("radius=0&format=png", webp).image(), 32, 16);
    assertThat(topLeft[0]).isCloseTo(200, within(6));
    assertThat(topLeft[1]).isCloseTo(40, within(6));
  }

  @Test
  void runsAModelThoughNothingInTmpMayBeExecuted() {
    byte[] square =
        Pictures.file(
            Pictures.paint(
                90, 90, Channels.RGB, (x, y, c) -> x / 30 == 1 && y / 30 == 1 && c == 0 ? 1 : 0),
            "png");

    assertThat(Pictures.levels(client.blur("estimate=faces&fill=00f", square).image(), 45, 45))
        .containsExactly(0, 0, 255);
  }

  @Test
  void aWorkerProcessThatIsKilledIsReplaced() throws Exception {
    byte[] heic = Coding.fixture("opaque.heic");
    byte[] before = client.blur("", heic).ok();
    String workers = "$(grep -ls 'CodecWorkerMai[n]' /proc/[0-9]*/cmdline | cut -d/ -f3)";
    assertThat(container.execInContainer("bash", "-c", "kill -KILL " + workers).getExitCode())
        .isZero();
    Await.until(() -> client.blur("", heic).status() == 200);
    assertThat(client.blur("", heic).ok()).isEqualTo(before);
  }

  /** With AOTMode on, Java will not start if it cannot use the cache. */
  @ParameterizedTest
  @ValueSource(strings = {"", "-XX:MaxRAM=256g"})
  void usesItsAotCacheInTwoGigabytesAndOnALargeHost(String host) {
    try (var once = new GenericContainer<>(container.getDockerImageName())) {
      once.withEnv(
              "JAVA_TOOL_OPTIONS",
              "-XX:AOTMode=on -Xlog:class+load -Dspring.context.exit=onRefresh " + host)
          .withNetworkMode("none")
          .withCreateContainerCmdModifier(command -> command.getHostConfig().withMemory(2L << 30))
          .withStartupCheckStrategy(
              new OneShotStartupCheckStrategy().withTimeout(Duration.ofMinutes(2)))
          .start();
      assertThat(once.getLogs()).contains("DispatcherServlet source: shared objects file");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void runsACommandQuietlyInAMountedFolder(boolean fromAShell, @TempDir Path folder)
      throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    byte[] heic = Coding.fixture("opaque.heic");
    Files.write(in.resolve(FileNames.named("東京.heic")), heic);
    String owner = Files.getAttribute(folder, "unix:uid").toString();
    try (var once = new GenericContainer<>(container.getDockerImageName())) {
      once.withCommand("blur", "in", "-o", "/data/out", "--radius", "3")
          .withWorkingDirectory("/data")
          .withFileSystemBind(folder.toString(), "/data", BindMode.READ_WRITE)
          .withNetworkMode("none")
          .withCreateContainerCmdModifier(command -> command.withUser(owner))
          .withCreateContainerCmdModifier(
              command -> {
                if (fromAShell) {
                  command.withEntrypoint("sh", "-c", "defocus \"$@\"", "sh");
                }
              })
          .withStartupCheckStrategy(
              new OneShotStartupCheckStrategy().withTimeout(Duration.ofMinutes(2)))
          .start();
      assertThat(once.getLogs()).isEmpty();
    }
    assertThat(Files.readAllBytes(folder.resolve(FileNames.named("out/東京.jpg"))))
        .isEqualTo(client.blur("radius=3", heic).ok());
  }

  @Test
  void drawsALabelledPreviewAsOutsideAContainer() {
    String target = "/v1/kernel/preview?view=profile";
    assertThat(
            Pictures.worstLevels(
                client.get(target).image(), RunningService.sharedClient().get(target).image()))
        .isLessThan(2);
  }

  @Test
  void admitsByTheContainersMemoryLimit() {
    assertThat(client.metric("defocus_memory_budget_bytes"))
        .isBetween(0.4 * MEMORY_LIMIT, 0.75 * MEMORY_LIMIT);
    byte[] huge =
        Pictures.file(
            new BufferedImage(14_000, 8500, BufferedImage.TYPE_BYTE_BINARY), "png", _ -> {});
    assertThat(client.blur("bitDepth=16", huge).problem(413)).contains("memory");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void finishesAJobWhenStoppedInTheMiddleOfIt() throws Exception {
    byte[] large =
        Pictures.file(new BufferedImage(6000, 4000, BufferedImage.TYPE_3BYTE_BGR), "jpeg", _ -> {});
    var answer = CompletableFuture.supplyAsync(() -> client.blur("radius=26&components=10", large));
    Await.until(() -> client.metric("defocus_memory_used_bytes{area=\"pixels\"") > 0);
    container.getDockerClient().stopContainerCmd(container.getContainerId()).withTimeout(60).exec();
    assertThat(answer.get().image().width()).isEqualTo(6000);
    assertThat(logged("Shutting down")).contains("with 1 requests in progress");
  }

  private static String logged(String text) {
    Await.until(() -> LOG.stream().anyMatch(line -> line.contains(text)));
    return LOG.stream().filter(line -> line.contains(text)).findFirst().orElseThrow();
  }
}
