package dev.defocus.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.metadata.IccWriter;
import dev.defocus.codec.metadata.Profiles;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cut and altered files, over HTTP, with and without the optional libraries. */
@Tag("slow")
class DamageTest {
  private static final int TRIALS = Integer.getInteger("defocus.damage.trials", 30);

  private static List<byte[]> files() throws IOException {
    List<byte[]> files = new ArrayList<>();
    try (Stream<Path> fixtures = Files.list(Path.of("src/test/resources/fixtures"))) {
      fixtures
          .map(path -> path.getFileName().toString())
          .filter(name -> name.contains("."))
          .sorted()
          .map(Coding::fixture)
          .forEach(files::add);
    }
    Image tiny = Pictures.night(9, 7).with(IccWriter.withSrgbCurve(Profiles.WIDE));
    for (OutputFormat format : Coding.writable()) {
      files.add(Coding.encode(Coding.NATIVE, tiny, format, 90));
    }
    files.add(Pictures.file(tiny, "bmp"));
    return files;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void giveAPictureOrAClientError(boolean nativeCodecs) throws IOException {
    List<byte[]> files = files().stream().filter(file -> !isHeif(file)).toList();
    assertThat(statuses(files, nativeCodecs)).contains(200, 413, 415, 422);
  }

  @Test
  @Tag("libraries")
  void heifFilesGiveAPictureOrAClientError() throws IOException {
    Coding.needsLibheif();
    List<byte[]> files = files().stream().filter(DamageTest::isHeif).toList();
    assertThat(statuses(files, true)).contains(200, 422);
  }

  private static boolean isHeif(byte[] file) {
    return new String(file, 4, 4, StandardCharsets.US_ASCII).equals("ftyp");
  }

  private static Set<Integer> statuses(List<byte[]> files, boolean nativeCodecs) {
    var random = new SplittableRandom(7);
    var statuses = new HashSet<Integer>();
    try (var service =
        RunningService.start(
            "defocus.native-codecs=" + nativeCodecs, "defocus.max-pixels=300000")) {
      for (byte[] whole : files) {
        for (int trial = 0; trial < TRIALS; trial++) {
          byte[] file =
              trial % 4 == 0
                  ? Arrays.copyOf(whole, random.nextInt(1, whole.length))
                  : whole.clone();
          for (int change = 0; change < trial % 4; change++) {
            file[random.nextInt(random.nextBoolean() ? file.length : Math.min(200, file.length))] =
                (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(-1, 4));
          }
          Answer answer = service.client().lenient().blur("radius=1", file);
          assertThat(answer.status())
              .as(() -> HexFormat.of().formatHex(file))
              .isIn(200, 400, 413, 415, 422);
          statuses.add(answer.status());
        }
      }
    }
    return statuses;
  }
}
