package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.metadata.Cicp;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Primaries;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our AVIF files, as libavif reads them. */
@Tag("libraries")
@Tag("slow")
class AvifOutputTest {
  private final Client client = RunningService.sharedClient();
  private Tool avifdec;

  @BeforeEach
  void findTools(@TempDir Path folder) {
    Needs.that(
        Coding.NATIVE.writable().stream().anyMatch(format -> format.word().equals("avif")),
        "an AV1 encoder");
    avifdec = Tool.of("avifdec", folder);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, RGB", "37, 21, RGBA", "150, 110, RGB", "33, 40, GREY_ALPHA"})
  void anOrdinaryOneIsThePicture(int width, int height, Channels channels) throws Exception {
    byte[] png =
        Pictures.file(
            Pictures.night(new Layout(width, height, channels, SampleType.BYTE), 3), "png");
    Answer answer = client.blur("radius=5&format=avif&quality=97", png);
    assertThat(answer.header("Content-Type")).isEqualTo("image/avif");
    assertThat(client.blur("radius=5&format=avif&quality=97", png).ok()).isEqualTo(answer.ok());
    Image exact = client.blur("radius=5", png).image();
    Image expected =
        Pictures.paint(
            exact.layout().with(Channels.of(false, channels.hasAlpha())),
            (x, y, c) -> Lights.at(exact, x, y, channels.isGrey() ? c / 3 : c));
    Image actual = Pictures.read(avifdec.given("a.avif", answer.ok()).make("a.avif a.png"));
    assertThat(Lights.meanError(actual, expected)).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 94, 420", "37, 21, 90, 420", "150, 110, 94, 420", "150, 110, 95, 444"})
  void colourIsHalvedBelowTheQualityAtWhichJpegKeepsIt(
      int width, int height, int quality, String chroma) throws Exception {
    Image slopes =
        Pictures.paint(
            width,
            height,
            Channels.RGB,
            (x, y, c) -> c == 0 ? x / 160.0 : c == 1 ? 0.5 : y / 120.0);
    byte[] file =
        client.blur("radius=0&format=avif&quality=" + quality, Pictures.file(slopes, "png")).ok();
    assertThat(avifdec.given("a.avif", file).run("--info a.avif"))
        .containsPattern("Format *: YUV" + chroma);
    assertThat(Pictures.worstLevels(Pictures.read(avifdec.make("a.avif a.png")), slopes))
        .isLessThan(7);
    assertThat(Pictures.worstLevels(Coding.decode(file), slopes)).isLessThan(7);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 50, 90, 100})
  void alphaIsExactAtEveryQuality(int quality) throws Exception {
    Image cutOut =
        Pictures.paint(
            91,
            67,
            Channels.RGBA,
            (x, y, c) ->
                c < 3
                    ? 0.3 * c
                    : y < 20 ? x * y % 17 / 16.0 : Math.hypot(x - 40, y - 45) < 20 ? 1 : 0);
    byte[] file =
        client.blur("radius=0&format=avif&quality=" + quality, Pictures.file(cutOut, "png")).ok();
    Image actual = Pictures.read(avifdec.given("a.avif", file).make("a.avif a.png"));
    assertThat(Pictures.plane(actual, 3)).isDeepEqualTo(Pictures.plane(cutOut, 3));
  }

  @Test
  void aLowerQualityIsASmallerFile() {
    byte[] png = Pictures.file(Pictures.night(150, 110), "png");
    assertThat(client.blur("radius=2&format=avif&quality=40", png).ok().length)
        .isLessThan(client.blur("radius=2&format=avif", png).ok().length / 2);
  }

  @Test
  void itKeepsAWideGamut() throws Exception {
    byte[] file = client.blur("radius=0&format=avif", Coding.fixture("p3.avif")).ok();
    assertThat(avifdec.given("a.avif", file).run("--info a.avif"))
        .containsPattern("ICC Profile *: Present");
    assertThat(
            Primaries.areAlike(
                Coding.open(file).colour().primaries(), Cicp.encoding(12, 13).primaries()))
        .isTrue();
  }

  @Test
  void withHdrItIsPqInTenBits() throws Exception {
    Image lamps = Lights.lamps(151, 111);
    avifdec.given("a.avif", client.blur("radius=6&format=avif", Lights.pqPng(lamps)).ok());
    assertThat(avifdec.run("--info a.avif"))
        .containsPattern("Bit Depth *: 10")
        .containsPattern("Color Primaries *: 1\\b")
        .containsPattern("Transfer Char. *: 16");
    Image actual = Lights.map(Pictures.read(avifdec.make("-d 16 a.avif a.png")), Lights::ofPq);
    assertThat(Lights.meanError(actual, Lights.blurred(lamps, 6))).isLessThan(0.04);
  }

  @Test
  void pqKeepsItsAlpha() throws Exception {
    byte[] veil =
        Lights.png(
            new Layout(21, 9, Channels.RGBA, SampleType.SHORT),
            9,
            16,
            (_, _, c) -> c == 3 ? 0.25 : 0.7);
    Image actual =
        Pictures.read(
            avifdec
                .given("a.avif", client.blur("radius=2&format=avif", veil).ok())
                .make("-d 16 a.avif a.png"));
    assertThat(Pictures.worstLevels(actual, Pictures.read(veil))).isLessThan(1.5);
  }
}
