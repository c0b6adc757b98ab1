package dev.defocus.codec.writers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.jxl.JxlCodec;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as other programs write them must read as those programs read them. Each way of saving runs
 * at the least size, the greatest and one between, or at them all with {@code -Ddefocus.sizes=153}.
 */
@Tag("slow")
class WritersTest {
  private static final int WIDTH = 17;
  private static final int HEIGHT = 9;

  /** Kept after a failure, whose message names the files. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bmp", "gif", "png", "jpeg", "webp", "tiff"})
  void readAsOthersRead(String table) throws IOException {
    Needs.that(Coding.NATIVE.libraries().get("jpeg").equals("libjpeg-turbo"), "libjpeg-turbo");
    check(table);
  }

  @Test
  void jpegXl() throws IOException {
    Needs.that(Coding.NATIVE.readable().contains(JxlCodec.FORMAT), "libjxl");
    check("jxl");
  }

  @Test
  @Tag("libraries")
  void heif() throws IOException {
    Coding.needsLibheif();
    check("heif");
  }

  private void check(String table) throws IOException {
    List<Saving> savings = Saving.listedIn(table);
    assertThat(savings).isNotEmpty();
    savings.forEach(Saving::needPrograms);
    List<String> faults =
        savings.parallelStream()
            .flatMap(
                saving -> sizes(saving).flatMap(size -> fault(saving, size[0], size[1]).stream()))
            .toList();
    assertThat(faults.size()).withFailMessage(() -> String.join("\n", faults)).isZero();
  }

  private static Stream<int[]> sizes(Saving saving) {
    int count = WIDTH * HEIGHT;
    // The step shares no factor with the number of sizes between, so it comes to each once.
    IntStream between =
        IntStream.range(0, Integer.getInteger("defocus.sizes", 3) - 2)
            .map(i -> 1 + Math.floorMod(saving.toString().hashCode() + 37L * i, count - 2));
    IntStream numbers = IntStream.concat(IntStream.of(0, count - 1), between);
    return numbers.mapToObj(n -> new int[] {1 + n % WIDTH, 1 + n / WIDTH});
  }

  private Optional<String> fault(Saving saving, int width, int height) {
    Path own = folder.resolve(UUID.randomUUID().toString());
    try {
      Files.createDirectory(own);
      byte[] file = saving.write(width, height, own);
      if (saving.isRefused()) {
        Coding.assertRefused(Coding.NATIVE, file, ErrorCode.UNSUPPORTED_INPUT, saving.outcome());
      } else {
        assertThat(Pictures.worstShown(Coding.decode(file), saving.read(own)))
            .isLessThan(saving.levels() + 0.01);
      }
      return Optional.empty();
    } catch (AssertionError | RuntimeException | IOException | InterruptedException fault) {
      return Optional.of(
          "%s at %d x %d: %s in %s"
              .formatted(saving, width, height, fault.toString().replaceAll("\\s+", " "), own));
    }
  }
}
