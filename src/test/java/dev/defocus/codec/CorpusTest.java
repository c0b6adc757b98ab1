package dev.defocus.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.jpeg.JpegCodec;
import dev.defocus.codec.jpeg.JpegSegments;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Layout;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** Real files from the folder in the variable DEFOCUS_CORPUS, if there is one. */
@Tag("slow")
class CorpusTest {
  @TestFactory
  Stream<DynamicTest> everyFileIsReadAlikeWithAndWithoutLibrariesOrRefusedByName()
      throws IOException {
    return filesEndingIn("jpe?g|png|webp|tiff?|gif|bmp");
  }

  @TestFactory
  @Tag("libraries")
  Stream<DynamicTest> everyHeifFileIsReadOrRefusedByName() throws IOException {
    return filesEndingIn("hei[cf]|avif");
  }

  private static Stream<DynamicTest> filesEndingIn(String extensions) throws IOException {
    String folder = System.getenv("DEFOCUS_CORPUS");
    Assumptions.assumeTrue(folder != null, "Set DEFOCUS_CORPUS to a folder of images");
    try (Stream<Path> paths = Files.walk(Path.of(folder))) {
      List<Path> files =
          paths
              .filter(path -> path.toString().matches("(?i).*\\.(" + extensions + ")"))
              .sorted()
              .toList();
      Assumptions.assumeFalse(files.isEmpty(), "DEFOCUS_CORPUS has no " + extensions);
      return files.stream()
          .map(
              path ->
                  DynamicTest.dynamicTest(
                      path.getFileName().toString(), () -> check(Files.readAllBytes(path))));
    }
  }

  private static void check(byte[] file) {
    Answer answer = RunningService.sharedClient().blur("radius=3", file);
    if (answer.status() == 415) {
      assertThat(answer.problem(415)).containsAnyOf("12 bits", "libheif", "libturbojpeg0");
      return;
    }
    Layout source = Coding.open(file).layout();
    assertThat(Coding.open(answer.ok()).layout())
        .extracting(Layout::width, Layout::height)
        .containsExactly(source.width(), source.height());
    if (Coding.open(file).format().equals(JpegCodec.FORMAT)
        && source.pixels() < 1_000_000
        && !new JpegSegments(new Bytes(file)).frame().arithmetic()) {
      assertThat(Pictures.worstLevels(Coding.decode(Coding.PORTABLE, file), Coding.decode(file)))
          .isLessThan(3.5);
    }
  }
}
