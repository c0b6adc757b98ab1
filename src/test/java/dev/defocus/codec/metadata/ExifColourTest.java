package dev.defocus.codec.metadata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Primaries;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cameras name Adobe RGB in EXIF, and embed no profile. */
class ExifColourTest {
  private static final String ADOBE = "-ColorSpace#=65535 -InteropIndex#=R03";

  @TempDir Path folder;

  private byte[] tagged(String format, String tags) throws IOException, InterruptedException {
    Image red =
        Pictures.paint(16, 16, Channels.RGB, (_, _, c) -> new int[] {200, 80, 60}[c] / 255.0);
    return Tool.of("exiftool", folder)
        .given("in." + format, Pictures.file(red, format))
        .make(tags + " in." + format + " -o out." + format);
  }

  @ParameterizedTest
  @CsvSource({"jpeg, " + ADOBE, "tiff, " + ADOBE, "jpeg, -ColorSpace#=2"})
  @Tag("slow")
  void theResultLooksAsTheCameraMeant(String format, String tags)
      throws IOException, InterruptedException {
    byte[] result =
        RunningService.sharedClient().blur("radius=2&format=png", tagged(format, tags)).ok();
    Tool.of("vips", folder)
        .given("result.png", result)
        .run("icc_transform result.png seen.png srgb --embedded");
    int[] seen =
        Pictures.levels(Pictures.read(Files.readAllBytes(folder.resolve("seen.png"))), 8, 8);
    assertThat(IntStream.of(seen).asDoubleStream().toArray())
        .containsExactly(new double[] {230, 79, 56}, within(2.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ColorSpace#=1 -InteropIndex#=R03",
        "-ColorSpace#=65535 -InteropIndex#=R98",
        "-ColorSpace#=65535"
      })
  @Tag("slow")
  void anythingElseIsSrgb(String tags) throws IOException, InterruptedException {
    assertThat(Coding.open(tagged("jpeg", tags)).colour()).isEqualTo(ColourEncoding.SRGB);
  }

  @Test
  void aProfileOutranksIt() throws IOException, InterruptedException {
    Files.write(folder.resolve("wide.icc"), IccWriter.withSrgbCurve(Profiles.WIDE).profile());
    ColourEncoding colour = Coding.open(tagged("jpeg", ADOBE + " -ICC_Profile<=wide.icc")).colour();
    assertThat(Primaries.areAlike(colour.primaries(), Profiles.WIDE)).isTrue();
  }
}
