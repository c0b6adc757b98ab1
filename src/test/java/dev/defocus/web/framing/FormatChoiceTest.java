package dev.defocus.web.framing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.png.PngChunks;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code format}, {@code lossless} and {@code colorSpace} make of the result's file. */
@Tag("libraries")
class FormatChoiceTest {
  private static final String CHROME = "image/avif,image/webp,image/apng,image/*,*/*;q=0.8";
  private static final Image SCENE =
      Pictures.night(new Layout(61, 40, Channels.RGBA, SampleType.BYTE), 3);
  private static final byte[] PNG = Pictures.file(SCENE, "png");
  private static final byte[] JPEG = Pictures.file(Pictures.night(61, 40), "jpeg");

  private final Client client = RunningService.sharedClient();

  private Answer blur(String query, byte[] file, String accept) {
    return client.blurAccepting(accept, query, file);
  }

  private static String type(Answer answer) {
    answer.ok();
    return answer.header("Content-Type");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        CHROME + " | format=auto | avif",
        "image/webp,*/* | format=auto | webp",
        "image/avif;q=0.5,image/webp | format=auto | webp",
        "image/avif;q=0,image/* | format=auto | jpeg",
        "*/* | format=auto | jpeg",
        "image/png | format=auto | png",
        CHROME + " | radius=1 | jpeg",
        CHROME + " | format=auto&lossless=true | webp",
        CHROME + " | format=auto&bitDepth=16 | png",
        CHROME + " | format=auto&fit=cover&width=17000&height=2 | jpeg",
        "image/webp,*/* | format=auto&hdr=true | jpeg",
        "image/png | format=same | jpeg",
        "*/* | lossless=true | webp",
        "image/jpeg,image/png | lossless=true | png"
      })
  void theFormatSuitsTheCallerAndTheJob(String accept, String query, String format) {
    Coding.needsLibheif();
    Answer answer = blur(query, JPEG, accept);
    assertThat(type(answer)).isEqualTo("image/" + format);
    assertThat(answer.header("Vary")).contains("Accept");
  }

  @Test
  void sameIsTheInputsFormatWhereWeWriteIt() {
    Coding.needsLibheif();
    assertThat(type(client.blur("format=same", client.blur("format=avif", PNG).ok())))
        .isEqualTo("image/avif");
    byte[] bmp = Pictures.file(Pictures.night(9, 9), "bmp");
    assertThat(type(client.blur("format=same", bmp))).isEqualTo("image/png");
    assertThat(client.blur("format=same&bitDepth=16", JPEG).problem(400)).contains("gives JPEG");
    assertThat(client.blur("format=same&lossless=true", JPEG).problem(400)).contains("format=webp");
  }

  @Test
  void sameKeepsHalfFloats(@TempDir Path folder) throws Exception {
    Coding.needsOpenExr();
    Tool iinfo = Tool.of("iinfo", folder);
    for (String type : List.of("half", "float")) {
      byte[] exr =
          client.blur("format=exr" + (type.equals("half") ? "&bitDepth=16" : ""), PNG).ok();
      assertThat(iinfo.given("a.exr", client.blur("format=same", exr).ok()).run("a.exr"))
          .contains(type);
      assertThat(iinfo.given("a.exr", client.blur("radius=2", exr).ok()).run("a.exr"))
          .contains("float");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "&metadata=keep"})
  void aLosslessWebpHasEverySample(String more, @TempDir Path folder) throws Exception {
    byte[] signed =
        Coding.withChunks(PNG, PngChunks.frame("tEXt", "Author\0A studio".getBytes(UTF_8)));
    byte[] webp = client.blur("radius=0&format=webp&lossless=true" + more, signed).ok();
    Image read =
        Pictures.read(Tool.of("dwebp", folder).given("a.webp", webp).make("a.webp -o a.png"));
    assertThat(Pictures.worstLevels(read, SCENE)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "radius=2, true",
    "format=webp, true",
    "format=same, true",
    "lossless=true, false",
    "lossless=false, false",
    "quality=80, false",
    "format=jpeg, false",
    "format=png, false"
  })
  void lossThatNobodyChoseIsWarnedOf(String query, boolean warned) {
    byte[] lossless = client.blur("format=webp&lossless=true", PNG).ok();
    assertThat(client.blur(query, lossless).warningCodes())
        .isEqualTo(warned ? List.of("lossless-made-lossy") : List.of());
    assertThat(client.blur(query, client.blur("format=webp", PNG).ok()).warningCodes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg", "webp", "tiff", "avif"})
  void srgbIsConvertedAndNeedsNoProfile(String format) {
    Coding.needsLibheif();
    // The published matrix takes Display P3's 0.8, 0.4, 0.3 to sRGB's 219.2, 94.5, 68.2.
    double[] values = {0.8, 0.4, 0.3};
    byte[] p3 =
        Lights.png(
            new Layout(32, 32, Channels.RGB, SampleType.SHORT), 12, 13, (_, _, c) -> values[c]);
    String query = "radius=3&bitDepth=8&format=" + format;
    assertThat(Coding.open(client.blur(query, p3).ok()).colour().primaries()).isNotNull();
    Image result = Coding.decode(client.blur(query + "&colorSpace=srgb", p3).ok());
    assertThat(result.colour().profile()).isNull();
    assertThat(result.colour().primaries()).isNull();
    double[] srgb = {219.2, 94.5, 68.2};
    Image expected = Pictures.paint(32, 32, Channels.RGB, (_, _, c) -> srgb[c] / 255);
    assertThat(Pictures.meanLevels(result, expected)).isLessThan(1.5);
  }

  @Test
  void srgbToneMapsAnHdrCurveUnlessHdrIsAskedFor() {
    byte[] pq = Lights.pqPng(Lights.lamps(80, 72));
    assertThat(client.blur("colorSpace=srgb", pq).ok())
        .isEqualTo(client.blur("hdr=false", pq).ok());
    assertThat(Coding.open(client.blur("colorSpace=srgb&hdr=true", pq).ok()).isHdr()).isTrue();
  }
}
