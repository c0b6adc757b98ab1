package dev.defocus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.cli.files.FileNames;
import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a blur makes of folders, lists of files and templates. */
class FoldersTest {
  private static final byte[] JPEG = Pictures.file(Pictures.night(60, 40), "jpeg");
  private static final byte[] BMP = Coding.fixture("runs.bmp");

  private final Client client = RunningService.sharedClient().lenient();
  private Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void nameTheFolders(@TempDir Path temporary) throws IOException {
    folder = temporary;
    in = Files.createDirectory(folder.resolve("in"));
    out = folder.resolve("out");
  }

  private Path put(String name, byte[] contents) throws IOException {
    Path file = in.resolve(FileNames.named(name));
    Files.createDirectories(file.getParent());
    return Files.write(file, contents);
  }

  private static byte[] map(double value) {
    return Pictures.file(
        Pictures.paint(60, 40, Channels.GREY, (x, _, _) -> x < 60 * value ? 1 : 0), "png");
  }

  /** Each input of a report below the input folder, with its status. */
  private Map<String, String> statuses(Path report) {
    return JsonMapper.shared()
        .readTree(report)
        .get("files")
        .valueStream()
        .collect(
            Collectors.toMap(
                file -> file.get("input").asString().substring(in.toString().length() + 1),
                file -> file.get("status").asString()));
  }

  @Test
  void theTreeAndItsNamesAreKeptAndAnExtensionChangesOnlyWithTheFormat() throws IOException {
    List<String> kept =
        List.of(
            "a b.JPG",
            "-x/--y.jpeg",
            "@z.jpg",
            "日本 語/é😀.jpg",
            "no extension",
            "misnamed.png",
            "{name}$1%s.jpg");
    for (String name : kept) {
      put(name, JPEG);
    }
    put("ü/v1.2.bmp", BMP);
    put("shot.0001", BMP);
    Call.of("blur", in, "-o", out, "--radius", 3).quietly();
    assertThat(Call.files(out))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(kept.stream(), Stream.of("ü/v1.2.png", "shot.0001.png")).toList());
    byte[] expected = client.blur("radius=3", JPEG).ok();
    assertThat(kept)
        .allSatisfy(
            name ->
                assertThat(Files.readAllBytes(out.resolve(FileNames.named(name))))
                    .isEqualTo(expected));
    assertThat(out.resolve("shot.0001.png")).hasBinaryContent(client.blur("radius=3", BMP).ok());
  }

  @Test
  void whatIsNoPictureIsSkippedAndABrokenOneFailsAlone() throws IOException {
    put("good.jpg", JPEG);
    put("film.gif", Coding.fixture("animated.gif"));
    put("cut.jpg", Arrays.copyOf(JPEG, JPEG.length - 100));
    put("empty.png", new byte[0]);
    put("pointer.png", "version https://git-lfs".getBytes(UTF_8));
    put("notes.txt", "BMW".getBytes(UTF_8));
    put("nothing", new byte[0]);
    put("._good.jpg", new byte[] {0, 5, 22, 7});
    Path report = folder.resolve("report.json");
    assertThat(Call.of("blur", in, "-o", out, "--report", report).said(1))
        .contains("cut.jpg", "It is empty", "Git LFS", "film.gif")
        .hasLineCount(4);
    assertThat(Call.files(out)).containsExactlyInAnyOrder("good.jpg", "film.png");
    assertThat(statuses(report))
        .isEqualTo(
            Map.of(
                "good.jpg",
                "done",
                "film.gif",
                "done",
                "cut.jpg",
                "failed",
                "empty.png",
                "failed",
                "pointer.png",
                "failed",
                "notes.txt",
                "skipped",
                "nothing",
                "skipped",
                "._good.jpg",
                "skipped"));

    JsonNode files = JsonMapper.shared().readTree(report).get("files");
    assertThat(files.at("/1/error/code").asString()).isEqualTo("damaged-image");
    assertThat(files.at("/1/output").isNull()).isTrue();
    assertThat(files.at("/3/warnings/0/code").asString()).isEqualTo("frames-dropped");
    assertThat(files.at("/3/output").asString()).isEqualTo(out.resolve("film.png").toString());
  }

  @Test
  void aPictureInAFormatThatIsNotReadFailsAndAHiddenFolderIsSkipped() throws IOException {
    put("art.psd", "8BPS and more".getBytes(UTF_8));
    put("logo.svg", "<svg/>".getBytes(UTF_8));
    put(".git/lfs/object", JPEG);
    Path report = folder.resolve("report.json");
    assertThat(Call.of("blur", in, "-o", out, "--report", report).said(1)).contains("Photoshop");
    assertThat(statuses(report))
        .isEqualTo(Map.of("art.psd", "failed", "logo.svg", "skipped", ".git", "skipped"));
  }

  @Test
  void linksAreFollowedButNotRoundALoop() throws IOException {
    put("sub/a.jpg", JPEG);
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.write(elsewhere.resolve("b.jpg"), JPEG);
    Map<String, String> links =
        Map.of(
            "link.jpg",
            "sub/a.jpg",
            "other",
            "../elsewhere",
            "sub/up",
            "..",
            "one",
            "two",
            "two",
            "one");
    for (var link : links.entrySet()) {
      Files.createSymbolicLink(in.resolve(link.getKey()), Path.of(link.getValue()));
    }
    Call.of("blur", in, "-o", out).quietly();
    assertThat(Call.files(out)).containsExactlyInAnyOrder("link.jpg", "other/b.jpg", "sub/a.jpg");

    Files.createSymbolicLink(in.resolve("gone.jpg"), Path.of("nowhere"));
    assertThat(Call.of("blur", in, "-o", out).said(1))
        .contains("gone.jpg", "[unreadable-file]")
        .hasLineCount(1);
  }

  @Test
  void anOutputInsideTheInputIsNotBlurredAgain() throws IOException {
    put("a.jpg", JPEG);
    Path report = in.resolve("report.json");
    for (int run = 0; run < 2; run++) {
      Call.of("blur", in, "-o", in.resolve("blurred"), "--report", report).quietly();
      assertThat(Call.files(in)).containsExactlyInAnyOrder("a.jpg", "blurred/a.jpg", "report.json");
      assertThat(statuses(report)).isEqualTo(Map.of("a.jpg", "done"));
    }
  }

  @Test
  void noInputIsEverWrittenOver() throws IOException {
    Path photo = put("a.jpg", JPEG);
    Path other = put("b.jpg", JPEG);
    Path mask = Files.write(folder.resolve("mask.png"), map(0.5));
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), in);
    Files.createSymbolicLink(Files.createDirectory(out).resolve("b.jpg"), photo);
    for (Call call :
        List.of(
            Call.of("blur", in, "-o", in),
            Call.of("blur", in, "-o", alias),
            Call.of("blur", in, "-o", out),
            Call.of("blur", photo, "-o", mask, "--mask", mask),
            Call.of("blur", in, "-o", folder.resolve("new"), "--report", other))) {
      assertThat(call.said(2)).contains("would destroy the input");
    }
    assertThat(Call.files(folder))
        .containsExactlyInAnyOrder("in/a.jpg", "in/b.jpg", "mask.png", "out/b.jpg");
    assertThat(List.of(photo, other)).allSatisfy(file -> assertThat(file).hasBinaryContent(JPEG));
  }

  @Test
  void twoInputsForOneOutputAreRefusedBeforeAnyWork() throws IOException {
    Path first = put("0.jpg", JPEG);
    Path second = put("sub/0.jpg", JPEG);
    put("a.bmp", BMP);
    put("a.png", map(0.5));
    assertThat(Call.of("blur", in, "-o", out).said(2)).contains("a.bmp", "a.png");
    assertThat(Call.of("blur", first, second, "-o", out).said(2)).contains("Both");
    assertThat(Call.of("blur", first, second, "-o", out + ".jpg").said(2))
        .contains("Name a folder");
    assertThat(Call.of("blur", in, "-o", "-").said(2)).contains("Name a folder");
    assertThat(folder).isDirectoryNotContaining("glob:**/out*");

    Call.of("blur", in, "-o", out + "/{dir}/{name}_{ext}.jpg").quietly();
    assertThat(Call.files(out))
        .containsExactlyInAnyOrder("0_jpg.jpg", "sub/0_jpg.jpg", "a_bmp.jpg", "a_png.jpg");
  }

  @Test
  void templatesNameEachInputsMapAndResult() throws IOException {
    put("s1/f.0001.jpg", JPEG);
    put("s1/f.0001_m.png", map(0.3));
    put("s2/f.0001.jpg", JPEG);
    put("s2/f.0001_m.png", map(0.7));
    put("lonely.jpg", JPEG);
    Call call =
        Call.of(
            "blur",
            in,
            "-o",
            out + "/{dir}/{name}_blurred.png",
            "--mask",
            in + "/{dir}/{name}_m.png");
    assertThat(call.said(1))
        .contains("lonely.jpg", in.resolve("lonely_m.png").toString())
        .hasLineCount(1);
    assertThat(Call.files(out)).hasSize(2);
    Map.of("s1", 0.3, "s2", 0.7)
        .forEach(
            (shot, width) ->
                assertThat(out.resolve(shot + "/f.0001_blurred.png"))
                    .hasBinaryContent(
                        client.blur("format=png", Form.imageWith(JPEG, "mask", map(width))).ok()));
  }

  @Test
  void oneFileGoesIntoAFolderThatExistsOrEndsInASlash() throws IOException {
    Path photo = put("a.jpg", JPEG);
    Call.of("blur", photo, "-o", out + "/").quietly();
    Call.of("blur", photo, "-o", out, "--format", "webp").quietly();
    assertThat(Call.files(out)).containsExactlyInAnyOrder("a.jpg", "a.webp");
    assertThat(Call.of(Map.of(), JPEG, false, new Object[] {"blur", "-", "-o", out}).said(2))
        .contains("no name");
  }

  @Test
  void aTerminalGetsABarAndACountAndNamesStayText() throws IOException {
    assertThat(Call.of("blur", in, "-o", out).said(0)).contains("no picture");
    put("a.jpg", JPEG);
    put("b.jpg", JPEG);
    put("\033[2J\n::error::.jpg", new byte[9]);
    put("c.txt", new byte[9]);
    String shown =
        Call.of(Map.of(), new byte[0], true, new Object[] {"blur", in, "-o", out}).said(1);
    assertThat(shown)
        .contains("] 0/2", "] 1/2", "] 2/2", "?[2J?::error::.jpg")
        .doesNotContain("\033")
        .containsPattern("\r2 done, 1 failed and 1 skipped in [\\d.]+ s\\R\\z");
  }

  /** The memory holds fewer jobs than there are threads. */
  @Test
  void filesWaitForMemoryAndAllFinish() throws IOException {
    byte[] large = Pictures.file(Pictures.night(1000, 700), "jpeg");
    for (int i = 0; i < 12; i++) {
      put(i + ".jpg", large);
    }
    var settings = Map.of("DEFOCUS_THREADS", "8", "DEFOCUS_PIXEL_MEMORY", "12MB");
    Call.of(settings, new byte[0], false, new Object[] {"blur", in, "-o", out}).quietly();
    byte[] expected = client.blur("", large).ok();
    assertThat(Call.files(out))
        .hasSize(12)
        .allSatisfy(name -> assertThat(out.resolve(name)).hasBinaryContent(expected));
  }
}
