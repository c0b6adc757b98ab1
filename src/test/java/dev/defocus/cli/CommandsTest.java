package dev.defocus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.cli.console.OptionNames;
import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.options.RawParameter;
import dev.defocus.options.Route;
import dev.defocus.service.job.Limits;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.film.Film;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A command gives what the service gives, and refuses what it refuses. */
class CommandsTest {
  private static final byte[] JPEG = Pictures.file(Pictures.night(120, 80), "jpeg");
  private static final byte[] MAP =
      Pictures.file(Pictures.paint(60, 40, Channels.GREY, (_, y, _) -> y / 39.0), "png");

  private final Client client = RunningService.sharedClient().lenient();
  private Path folder;
  private Path photo;

  @BeforeEach
  void writeThePhoto(@TempDir Path temporary) throws IOException {
    folder = temporary;
    photo = Files.write(folder.resolve("photo.jpg"), JPEG);
  }

  private Call blur(String output, String options) {
    Stream<Object> start =
        Stream.of("blur", photo, "-o", output.equals("-") ? output : folder.resolve(output));
    return Call.of(
        Stream.concat(start, Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "out.jpg  | ''                                         | ''",
        "OUT.JPEG | --radius 9 --blades=6                      | radius=9&blades=6",
        "out.png  | --relative-radius 0.1 --bit-depth 16       |"
            + " relativeRadius=0.1&bitDepth=16&format=png",
        "out.tif  | --relativeRadius=0.1 --highlights auto     |"
            + " relativeRadius=0.1&highlights=auto&format=tiff",
        "out.webp | --lossless --width 50 --grain 3            |"
            + " lossless=true&width=50&grain=3&format=webp",
        "out.webp | --format auto                              | format=webp",
        "out.jpg  | --tilt -10 --focus-point 0.2,0.7           | tilt=-10&focusPoint=0.2,0.7",
        "out.jpg  | --regions -5,1,30,9 --regions 40,40,9,9    | regions=-5,1,30,9,40,40,9,9",
        "out.jpg  | --invert --regions 9,9,30,30               | invert=true&regions=9,9,30,30",
        "out.jpg  | --invert false --regions 9,9,30,30         | regions=9,9,30,30",
        "out.jpg  | --invert=0 --regions 9,9,30,30             | regions=9,9,30,30",
        "out.dat  | --options {\"format\":\"png\",\"radius\":3} | radius=3&format=png",
        "out      | --radius 3                                 | radius=3"
      })
  void aFileHasTheBytesThatTheServiceGives(String output, String options, String query)
      throws IOException {
    assertThat(blur(output, options).quietly()).isEmpty();
    assertThat(folder.resolve(output)).hasBinaryContent(client.blur(query, JPEG).ok());
    assertThat(Call.files(folder)).containsExactlyInAnyOrder("photo.jpg", output);
  }

  @ParameterizedTest
  @ValueSource(strings = {"depth", "mask", "aperture"})
  void aPartIsAFileOrAPipe(String part) throws IOException {
    byte[] expected = client.blur("", Form.imageWith(JPEG, part, MAP)).ok();
    Path map = Files.write(folder.resolve("map.png"), MAP);
    assertThat(Call.of("blur", photo, "-o", "-", "--" + part, map).quietly()).isEqualTo(expected);
    Object[] words = {"blur", photo, "-o", "-", "--" + part, "-"};
    assertThat(Call.of(Map.of(), MAP, false, words).quietly()).isEqualTo(expected);
  }

  @Test
  void aFlagBeforeTheInputDoesNotTakeItAsItsValue() {
    assertThat(Call.of("blur", "--strict", photo, "-o", "-").quietly())
        .isEqualTo(client.blur("", JPEG).ok());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "out.jpg   | --raduis 3                  | Did you mean --radius?",
        "out.jpg   | --strength 3                | Did you mean --radius?",
        "out.jpg   | --sigma 3                   | 1.18 sigma",
        "out.jpg   | --reprot r.json             | Did you mean --report?",
        "out.jpg   | -b.jpg                      | write ./ before",
        "out.jpg   | --radius                    | --radius",
        "out.jpg   | --radius 1,5                | write 1.5",
        "out.jpg   | --radius 1 --radius 2       | different values",
        "out.jpg   | --focusPoint 0.5,0.5        | --focus-point has no effect without a depth map,"
            + " as --depth",
        "out.jpg   | --strict=perhaps            | true or false",
        "out.jpg   | --depth missing.png         | no file or folder missing.png",
        "out.jpg   | --depth .                   | ./{name}.png",
        "out.jpg   | radius=3                    | no file or folder radius=3",
        "{stem}.jpg | ''                         | Use {name}",
        "out.jpg   | --bit-depth 16              | --format=png",
        "out.png   | --format jpeg               | the result would be JPEG",
        "out.png   | --format same               | the result would be JPEG",
        "out.bmp   | ''                          | BMP is read but not written",
        "out.jgp   | ''                          | names no format",
        "photo.jpg | ''                          | would destroy the input",
        "a/../photo.jpg | ''                     | would destroy the input",
        "-         | --report -                  | Both the result of"
      })
  void aWrongCallIsExplainedAndWritesNothing(String output, String options, String advice)
      throws IOException {
    Call call = blur(output, options);
    assertThat(call.said(2)).contains(advice).hasLineCount(1);
    assertThat(call.out()).isEmpty();
    assertThat(Call.files(folder)).containsExactly("photo.jpg");
    assertThat(photo).hasBinaryContent(JPEG);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp", "png"})
  void anAnimationHasTheBytesThatTheServiceGives(String format) throws IOException {
    byte[] film = Film.random("gif", 1).file("gif");
    photo = Files.write(folder.resolve("film.gif"), film);
    blur("out." + format, "--frames all --radius 3").quietly();
    assertThat(folder.resolve("out." + format))
        .hasBinaryContent(client.blur("frames=all&radius=3&format=" + format, film).ok());
    assertThat(blur("out.jpg", "--frames all").said(2))
        .contains("With --frames=all the result cannot be JPEG");
  }

  @Test
  void aWarningNamesItsFileAndFailsAStrictCall() throws IOException {
    photo = Files.write(folder.resolve("film.gif"), Coding.fixture("animated.gif"));
    assertThat(blur("a.png", "").said(0)).contains("warning: ", "film.gif", "[frames-dropped]");
    assertThat(blur("b.png", "--strict").said(1))
        .contains("error: ", "film.gif", "--ignore-warnings=frames-dropped");
    blur("c.png", "--strict --ignore-warnings frames-dropped").quietly();
    assertThat(Call.files(folder))
        .containsExactlyInAnyOrder("photo.jpg", "film.gif", "a.png", "c.png");
  }

  @Test
  void aFailureLeavesAnEarlierResultAsItWasAndGivesAPipeNothing() throws IOException {
    Path earlier = Files.writeString(folder.resolve("out.jpg"), "earlier");
    Files.write(photo, Arrays.copyOf(JPEG, JPEG.length - 200));
    assertThat(blur("out.jpg", "").said(1)).contains("photo.jpg", "[damaged-image]");
    assertThat(blur("-", "").out()).isEmpty();
    assertThat(earlier).hasContent("earlier");
    assertThat(Call.files(folder)).containsExactlyInAnyOrder("photo.jpg", "out.jpg");
  }

  @Test
  void anOutputThatCannotBeWrittenIsNamedWithTheCause() {
    assertThat(blur("photo.jpg/out.jpg", "").said(1))
        .contains("Cannot write", "out.jpg", "is not a folder", "[unwritable-file]");
    Needs.that(Files.exists(Path.of("/dev/full")), "/dev/full");
    assertThat(blur("/dev/full", "").said(1)).contains("No space left on device");
    assertThat(Files.isRegularFile(Path.of("/dev/full"))).isFalse();
  }

  @Test
  void theServicesSettingsApply() {
    Object[] words = {"blur", photo, "-o", "-"};
    assertThat(Call.of(Map.of("DEFOCUS_MAX_PIXELS", "9000"), new byte[0], false, words).said(1))
        .contains("[too-many-pixels]");
    assertThat(Call.of(Map.of("DEFOCUS_PIXEL_MEMORY", "20KB"), new byte[0], false, words).said(1))
        .contains("[too-much-memory]");
    assertThat(Call.of(Map.of("DEFOCUS_DEADLINE", "soon"), new byte[0], false, words).said(2))
        .contains("DEFOCUS_DEADLINE", "'soon'");
    Limits limits =
        new Settings(
                Map.of(
                    "DEFOCUS_DEADLINE",
                    "2m",
                    "DEFOCUS_PIXEL_MEMORY",
                    "3 GB",
                    "DEFOCUS_THREADS",
                    "5"))
            .limits();
    assertThat(
            List.of(limits.deadline().toSeconds(), limits.pixelMemory(), (long) limits.threads()))
        .containsExactly(120L, 3L << 30, 5L);
  }

  @Test
  void inspectAndKernelGiveTheServicesAnswers() throws IOException {
    assertThat(Call.of("inspect", photo).text())
        .isEqualTo(client.send("POST", "/v1/inspect", JPEG).text() + "\n");
    assertThat(Call.of("kernel", "--components", 3, "--radius", 5).text())
        .isEqualTo(client.get("/v1/kernel?components=3&radius=5").text() + "\n");
    assertThat(Call.of("kernel", "--blades", 5).text())
        .isEqualTo(client.get("/v1/kernel?blades=5").text() + "\n");
    Call.of("kernel", "--view", "bokeh", "--size", 64, "-o", folder.resolve("k.png")).quietly();
    assertThat(folder.resolve("k.png"))
        .hasBinaryContent(client.get("/v1/kernel/preview?view=bokeh&size=64").ok());

    assertThat(Call.of("kernel", "--view", "bokeh").said(2)).contains("-o");
    assertThat(Call.of("kernel", "-o", folder.resolve("k.json")).said(2)).contains(".png");
    assertThat(Call.of("kernel", "--components", 99).said(2)).contains("components");
    assertThat(Call.of("inspect", Files.writeString(folder.resolve("a.pdf"), "%PDF-1.7")).said(1))
        .contains("a.pdf", "PDF");
    assertThat(Call.of("inspect", "-").said(1)).contains("standard input", "empty");
  }

  @Test
  void theHelpDescribesEveryParameterInTheSpecificationsWords() {
    for (var command : Map.of("blur", Route.BLUR, "kernel", Route.PREVIEW).entrySet()) {
      String help = Call.of(command.getKey(), "--help").text();
      for (String name : command.getValue().parameters()) {
        assertThat(help)
            .containsPattern(OptionNames.of(name) + "(=VALUE|\\[=true\\|false])\\s+(?!--\\w)\\S");
      }
      assertThat(help).doesNotContain("null", "`");
    }
    assertThat(Call.of("help", "blur").text().replaceAll("\\s+", " "))
        .contains(
            "--quality=VALUE For JPEG, WebP and AVIF.",
            "[1 to 100; default 90]",
            "--depth=FILE A map of");
    assertThat(Call.of("--help").text()).contains("blur", "inspect", "kernel");
    assertThat(Call.of("--version").text()).contains("1.2+abc");
  }

  @Test
  void theFlagsAreTheParametersThatTheSpecificationCallsBoolean() {
    JsonNode all =
        JsonMapper.shared()
            .valueToTree(
                new org.yaml.snakeyaml.Yaml().<Object>load(client.get("/openapi.yaml").text()));
    assertThat(all.at("/components/parameters"))
        .isNotEmpty()
        .allSatisfy(
            parameter ->
                assertThat(RawParameter.isFlag(parameter.get("name").asString()))
                    .as("%s", parameter)
                    .isEqualTo(parameter.at("/schema/type").asString("").equals("boolean")));
  }

  @ParameterizedTest
  @CsvSource({
    "'', false",
    "--server.port=9, false",
    "--debug -Dx=1, false",
    "blur, true",
    "blurr a, true",
    "--radius 3 blur, true",
    "--help, true",
    "-V, true"
  })
  void onlySpringsOptionsStartTheService(String words, boolean command) {
    assertThat(Cli.isCommand(words.isEmpty() ? new String[0] : words.split(" ")))
        .isEqualTo(command);
  }
}
