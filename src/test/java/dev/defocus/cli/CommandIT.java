package dev.defocus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.testing.Await;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar as a command, copied to a folder outside the checkout. */
class CommandIT {
  private static final byte[] JPEG = Pictures.file(Pictures.night(600, 400), "jpeg");

  private Path folder;

  @BeforeEach
  void copyTheJar(@TempDir Path temporary) throws IOException {
    folder = temporary;
    Files.copy(Path.of("target/defocus.jar"), folder.resolve("defocus.jar"));
    Files.createDirectory(folder.resolve("in"));
    Files.createDirectory(folder.resolve("tmp"));
    Files.write(folder.resolve("in/a.jpg"), JPEG);
  }

  /** Starts a shell script in which $DEFOCUS runs the jar. Its output goes to two files. */
  private Process start(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("script"), script);
    var builder =
        new ProcessBuilder(Needs.program("bash").toString(), file.toString())
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile());
    builder.environment().put("PATH", Shell.PATH);
    builder.environment().put("DEFOCUS", "java -Djava.io.tmpdir=tmp -jar defocus.jar");
    return builder.start();
  }

  private Call finish(Process process) throws Exception {
    assertThat(process.waitFor(Duration.ofMinutes(2))).isTrue();
    return new Call(
        process.exitValue(),
        Files.readAllBytes(folder.resolve("stdout")),
        Files.readString(folder.resolve("stderr")));
  }

  private Call run(String script) throws Exception {
    return finish(start(script));
  }

  @Test
  void aPipeGivesTheServicesBytesWithoutSpring() throws Exception {
    assertThat(
            run("cat in/a.jpg | java -Xlog:class+load:file=classes -jar defocus.jar blur - -o -")
                .quietly())
        .isEqualTo(RunningService.sharedClient().blur("", JPEG).ok());
    assertThat(folder.resolve("classes"))
        .content()
        .contains("JobRunner")
        .doesNotContain("SpringApplication", "logback", "JsonMapper ", "VectorRowFilter ");
  }

  @Test
  void aLargeCallRunsTheVectorLoopsWithNoFlags() throws Exception {
    run("for i in $(seq 70); do ln -s a.jpg in/$i.jpg; done; java -Xlog:class+load:file=classes"
            + " -jar defocus.jar blur in -o out")
        .quietly();
    assertThat(folder.resolve("classes")).content().contains("VectorRowFilter ");
    assertThat(folder.resolve("out/70.jpg"))
        .hasBinaryContent(RunningService.sharedClient().blur("", JPEG).ok());
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 64})
  void plainAndVectorLoopsAgreeAtEveryVectorWidth(int bytes) throws Exception {
    String blur =
        "java -XX:+IgnoreUnrecognizedVMOptions -XX:MaxVectorSize="
            + bytes
            + " -Xlog:disable -XX:-PrintWarnings -jar defocus.jar blur --format png --bit-depth 16"
            + " --radius 30 ";
    run(blur
            + "in -o plain && for i in $(seq 70); do ln -s a.jpg in/$i.jpg; done && "
            + blur
            + "in -o vector")
        .quietly();
    assertThat(folder.resolve("plain/a.png"))
        .hasSameBinaryContentAs(folder.resolve("vector/a.png"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "C.UTF-8"})
  void namesInOtherScriptsWorkInAnyLocale(String locale) throws Exception {
    Needs.that(Files.isDirectory(Path.of("/proc/self")), "Linux");
    Call call =
        run(
            """
            export LC_ALL=%s HOME=$PWD/josé DEFOCUS_MODELS=
            mkdir фото && cp in/a.jpg фото/東京.jpg && cp in/a.jpg ./-b.jpg && echo > фото/é.png
            $DEFOCUS blur -o ü --format webp --report ß.json -- фото -b.jpg
            ls ü && cat ß.json
            """
                .formatted(locale));
    assertThat(call.said(0)).contains("фото/é.png");
    assertThat(new String(call.out(), UTF_8)).contains("東京.webp\n", "-b.webp\n", "\"ü/東京.webp\"");
  }

  @Test
  void aDiskThatFillsUpLeavesNoPartOfAFile() throws Exception {
    assertThat(
            run("ulimit -f 400; $DEFOCUS blur in -o out --format tiff --bit-depth 16 --grain 9")
                .said(1))
        .contains("Cannot write out/a.tif: File too large");
    assertThat(folder.resolve("out")).isEmptyDirectory();
  }

  @Test
  void aFolderThatMayNotBeWrittenIsAClearError() throws Exception {
    // Root may write anywhere, unless it gives up that capability.
    String asUser =
        "root".equals(System.getProperty("user.name"))
            ? Needs.program("setpriv") + " --bounding-set -dac_override "
            : "";
    assertThat(run("mkdir -m 555 out; " + asUser + "$DEFOCUS blur in -o out").said(1))
        .contains("Cannot write out/a.jpg: Permission denied");
  }

  @Test
  void aTerminalGetsProgress() throws Exception {
    Needs.that(System.getProperty("os.name").equals("Linux"), "Linux");
    assertThat(
            run(Needs.program("script")
                    + " -qec \"$DEFOCUS blur in -o out < /dev/null > /dev/null\" /dev/null")
                .text())
        .contains("] 1/1", "1 done, 0 failed and 0 skipped");
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM"})
  void aSignalLeavesNoUnfinishedFileAndNoWorker(String signal) throws Exception {
    Coding.needsLibheif();
    Needs.that(Files.isDirectory(Path.of("/proc/self")), "Linux");
    Files.write(folder.resolve("in/a.heic"), Coding.fixture("opaque.heic"));
    Path out = Files.createDirectory(folder.resolve("out"));
    // A process that was started in the background would ignore SIGINT.
    Process command =
        start(
            "rm in/a.jpg; for i in $(seq 500); do ln -s a.heic in/$i.heic; done; exec env"
                + " --default-signal $DEFOCUS blur in -o out --fit cover --width 2000 --height"
                + " 2000");
    Await.until(() -> names(out).stream().anyMatch(name -> name.endsWith(".jpg")));
    Await.until(() -> names(out).stream().anyMatch(name -> name.endsWith(".tmp")));
    List<ProcessHandle> workers = command.descendants().toList();
    assertThat(
            new ProcessBuilder("bash", "-c", "kill -" + signal + " " + command.pid())
                .start()
                .waitFor())
        .isZero();

    assertThat(finish(command).said(signal.equals("INT") ? 130 : 143)).isEmpty();
    assertThat(workers).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
    assertThat(names(out))
        .hasSizeLessThan(500)
        .allSatisfy(
            name ->
                assertThat(out.resolve(name))
                    .hasExtension("jpg")
                    .binaryContent()
                    .endsWith((byte) 0xff, (byte) 0xd9));
  }

  private static List<String> names(Path folder) {
    return List.of(folder.toFile().list());
  }
}
