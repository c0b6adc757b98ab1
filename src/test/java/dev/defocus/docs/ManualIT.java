package dev.defocus.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Client;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.JarProcess;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import dev.defocus.testing.Shell;
import dev.defocus.testing.TinyModel;
import dev.defocus.testing.Tool;
import dev.defocus.testing.film.Film;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's commands as they are written, with the packaged jar as the service and the
 * command.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ManualIT {
  /**
   * Commands that build, install, download or start a server. The container, the chart, the
   * download of models and the recipes in Node.js have tests of their own.
   */
  private static final Pattern NOT_RUN =
      Pattern.compile(
          "^(\\w+=\\S+ )*(mvn|docker|helm|kubectl|apt-get|bench/run|npm|cd|export|node"
              + " (dist/|examples/site))|models pull|defocus.jar$");

  /** Makes curl fail on an error even where the manual leaves that option out. */
  private static final String STRICT_CURL =
      "curl() { command curl -sS --fail-with-body \"$@\"; }\n";

  private static final Image SCENE = Pictures.night(300, 200);
  private static final Image RAMP = Pictures.paint(300, 200, Channels.GREY, (_, y, _) -> y / 199.0);

  private JarProcess service;
  private Map<String, String> environment;
  @TempDir private Path folder;

  @BeforeAll
  void start(@TempDir Path home) throws Exception {
    TinyModel.needsRuntime();
    Needs.program("curl");
    environment = Map.of("DEFOCUS_MODELS", TinyModel.installAll(home.resolve("models")).toString());
    service = JarProcess.start(home, environment);
  }

  @AfterAll
  void stop() {
    if (service != null) {
      service.close();
    }
  }

  static Stream<Arguments> commands() throws IOException {
    List<Arguments> commands = new ArrayList<>();
    for (Path page : Manual.pages()) {
      for (String command : Manual.commands(page)) {
        if (!NOT_RUN.matcher(command).find()) {
          commands.add(Arguments.of(page, command));
        }
      }
    }
    return commands.stream();
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("commands")
  void works(Path page, String command) throws Exception {
    if (command.contains(".exr")) {
      Coding.needsOpenExr();
    }
    if (command.startsWith("node")) {
      Needs.program("node");
    }
    provideFilesNamedIn(command);
    Set<Path> before = files();
    String address = service.client().base().getAuthority();
    var variables = new HashMap<>(environment);
    variables.put("DEFOCUS_URL", "http://" + address);

    String said =
        Shell.run(STRICT_CURL + command.replace("localhost:8080", address), folder, variables);

    List<Path> written = files().stream().filter(file -> !before.contains(file)).toList();
    assertThat(!written.isEmpty() || said.startsWith("{"))
        .as("%s in %s gives a result", command, page)
        .isTrue();
    for (Path file : written) {
      assertThat(service.client().inspect("", Files.readAllBytes(file)).text())
          .contains(formatOf(file));
    }
    assertThat(said).doesNotContain("warning");
    for (MatchResult field :
        Pattern.compile("\"\\w+\":")
            .matcher(command.replaceFirst("(?s)^[^#]*", ""))
            .results()
            .toList()) {
      assertThat(said).as("The answer that the manual shows").contains(field.group());
    }
  }

  private static String formatOf(Path file) {
    String extension = file.toString().replaceFirst(".*\\.", "");
    return "\"format\":\"" + extension.replace("jpg", "jpeg") + "\"";
  }

  private Set<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).collect(Collectors.toSet());
    }
  }

  /**
   * Makes the files that the manual expects its reader to have, unless the command itself fetches
   * them.
   */
  private void provideFilesNamedIn(String command) throws IOException, InterruptedException {
    Files.createDirectory(folder.resolve("target"));
    for (String name : List.of("target/defocus.jar", "examples")) {
      Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
    }
    if (command.contains("render.exr")) {
      Tool.of("oiiotool", folder)
          .run(
              "--pattern fill:top=1,0,0,6:bottom=0,0,1,2 300x200 4 --chnames R,G,B,Z -o"
                  + " render.exr");
    }
    if (command.contains("/sample/")) {
      return;
    }
    for (Map.Entry<String, Supplier<byte[]>> input : inputs().entrySet()) {
      if (command.contains(input.getKey().replaceFirst("/.*", ""))) {
        Path file = folder.resolve(input.getKey());
        Files.createDirectories(file.getParent());
        Files.write(file, input.getValue().get());
      }
    }
  }

  private Map<String, Supplier<byte[]>> inputs() {
    Client client = service.client();
    Image street =
        Pictures.paint(
            300,
            200,
            Channels.RGB,
            (x, y, c) -> x / 24 == 5 && y / 24 == 3 ? (c == 0 ? 1 : 0) : 0.2);
    Supplier<byte[]> sample = () -> client.get("/sample/night.jpg").ok();
    Supplier<byte[]> grey = () -> Pictures.file(RAMP, "png");
    return Map.ofEntries(
        Map.entry("photo.jpg", sample),
        Map.entry("night.jpg", sample),
        Map.entry("night-depth.png", () -> client.get("/sample/night-depth.png").ok()),
        Map.entry("person.jpg", () -> Pictures.file(street, "jpeg")),
        Map.entry("street.jpg", () -> Pictures.file(street, "jpeg")),
        Map.entry("sunset.jpg", GainMaps::ultraHdr),
        Map.entry("portrait.heic", () -> Portraits.apple(1, "disparity")),
        Map.entry("clip.gif", () -> Film.of(List.of(street, street)).file("gif")),
        Map.entry("mask.png", grey),
        Map.entry("heart.png", grey),
        Map.entry("render.png", () -> Pictures.file(SCENE, "png")),
        Map.entry("metres.npy", () -> ArrayFiles.npy("<f4", 300, 200, (_, y, _) -> 6 - y / 40.0)),
        Map.entry("photos/trip/a.jpg", () -> Pictures.file(SCENE, "jpeg")),
        Map.entry("maps/trip/a.png", grey),
        Map.entry(
            "frames/a.exr",
            () -> client.blur("radius=0&format=exr", Pictures.file(SCENE, "png")).ok()),
        Map.entry(
            "z/a.exr",
            () ->
                client
                    .blur(
                        "radius=0&format=exr",
                        Lights.tiff(
                            Pictures.paint(
                                new Layout(300, 200, Channels.GREY, SampleType.FLOAT),
                                (_, y, _) -> 50 - y / 5.0)))
                    .ok()));
  }
}
