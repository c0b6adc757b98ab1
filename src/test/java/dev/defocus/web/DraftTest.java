package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.jpeg.JpegSegments;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A draft is compared with the exact result, which other tests compare with a plain convolution.
 */
class DraftTest {
  // Neither side is a multiple of what a decoder reduces by.
  private static final int WIDTH = 1309;
  private static final int HEIGHT = 861;

  private static final byte[] PHOTO =
      Pictures.file(Pictures.paint(WIDTH, HEIGHT, Channels.RGB, DraftTest::scene), "jpeg");

  private final Client client = RunningService.sharedClient();

  /** Waves of colour with some texture, and a disc in front of them. */
  private static double scene(int x, int y, int c) {
    double texture = 0.04 * Math.sin(x * 0.9) * Math.sin(y * 0.7);
    return texture + (isSubject(x, y) ? 0.2 + 0.2 * c : 0.45 + 0.3 * Math.sin((x + c * y) / 23.0));
  }

  private static boolean isSubject(double x, double y) {
    return Math.hypot(x - 600, y - 450) < 220;
  }

  private void assertClose(String query, Form form, double levels) {
    Answer exact = client.blur(query, form);
    Answer draft = client.blur(query + "&precision=draft", form);
    assertThat(draft.warningCodes()).isEqualTo(exact.warningCodes());
    assertThat(Pictures.meanLevels(draft.image(), exact.image())).isPositive().isLessThan(levels);
  }

  private static Form of(byte[] image) {
    return Form.image(image);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "radius=0&width=300",
        "radius=30&width=300",
        "radius=30&width=603",
        "radius=30&height=13",
        "radius=30&width=270&height=200&fit=cover&position=0.8,0",
        "radius=30&width=21&height=9&fit=cover&tilt=10",
        "radius=30&width=300&height=100&fit=pad&brightness=0.7",
        "radius=30&width=120&height=210&fit=pad&regions=200,100,500,400",
        "relativeRadius=0.05&width=20",
        "radius=30&width=300&blades=3&aspect=2",
        "radius=30&width=300&edge=wrap&gamma=3",
        "radius=40&width=310&tilt=20",
        "radius=40&width=310&regions=200,100,500,400&feather=60",
        "radius=40&width=310&relativeRegions=0.5,0.2,0.3,0.6&regionShape=ellipse&invert=true",
        "radius=40&width=310&regions=200,100,500,400&feather=60&view=radius"
      })
  void everyKindOfBlurStaysClose(String query) {
    assertClose(query + "&format=png", of(PHOTO), 1);
  }

  @Test
  void aStripThatIsCheaperToBlurExactlyIsNoDraft() {
    String query = "radius=30&width=600&height=20&fit=cover&format=png";
    assertThat(client.blur(query + "&precision=draft", PHOTO).ok())
        .isEqualTo(client.blur(query, PHOTO).ok());
  }

  @ParameterizedTest
  @ValueSource(strings = {"depth", "mask"})
  void aMapOfAnySizeIsFollowed(String part) {
    for (int step : new int[] {1, 8}) {
      Image map =
          Pictures.paint(
              WIDTH / step,
              HEIGHT / step,
              Channels.GREY,
              (x, y, _) -> isSubject((x + 0.5) * step, (y + 0.5) * step) ? 1 : 0);
      assertClose(
          "radius=40&width=320&format=png",
          of(PHOTO).file(part, "map", Pictures.file(map, "png")),
          1.5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aReducedJpegIsNotShiftedHoweverItIsTurned(int orientation) {
    // Its slopes rise by 2 levels a pixel, and the last reduced pixel holds one of the picture's.
    Image slopes =
        Pictures.paint(
            2449,
            1601,
            Channels.GREY,
            (x, y, _) -> 0.5 + 0.2 * Math.sin(x / 25.0) + 0.2 * Math.sin(y / 25.0));
    byte[] file =
        Coding.insert(
            Pictures.file(slopes, "jpeg"),
            2,
            JpegMarkers.segment(JpegSegments.APP1, Exif.LABEL, Coding.exif(orientation)));
    assertClose("radius=8&width=300&height=300&format=png", of(file), 0.4);
  }

  @Test
  void alphaAndSixteenBitsStayClose() {
    Image cutOut =
        Pictures.paint(
            new Layout(WIDTH, HEIGHT, Channels.RGBA, SampleType.SHORT),
            (x, y, c) -> c == 3 ? (isSubject(x, y) ? 1 : 0.1) : scene(x, y, c));
    assertClose("radius=12&width=300", of(Pictures.file(cutOut, "png")), 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"highlights=1", "highlights=1&tilt=0", "gamma=3"})
  void aLampThatIsSmallerThanAPixelKeepsItsStrength(String boost) {
    Image night =
        Pictures.paint(
            1280,
            800,
            Channels.RGB,
            (x, y, _) -> x % 160 / 3 == 27 && y % 160 / 3 == 27 ? 1 : 0.05);
    byte[] file = Pictures.file(night, "jpeg");
    String query = "radius=30&width=320&format=png&";
    Image exact = client.blur(query + boost, file).image();
    double effect = Pictures.meanLevels(exact, client.blur(query, file).image());
    assertThat(
            Pictures.meanLevels(
                client.blur(query + boost + "&precision=draft", file).image(), exact))
        .isLessThan(effect / 5);
  }

  @Test
  void lightAboveWhiteIsKept() {
    byte[] file = Lights.tiff(Lights.lamps(900, 600));
    Image exact = client.blur("radius=24&width=300", file).image();
    Image draft = client.blur("radius=24&width=300&precision=draft", file).image();
    assertThat(Lights.meanError(draft, exact)).isLessThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"width=700", "width=5000", "width=1"})
  void aResultThatADraftCannotHelpIsExact(String size) {
    assertThat(client.blur("radius=9&precision=draft&" + size, PHOTO).ok())
        .isEqualTo(client.blur("radius=9&precision=exact&" + size, PHOTO).ok());
  }

  @Test
  void aDraftNeedsASize() {
    assertThat(client.blur("precision=draft", PHOTO).problem(400)).contains("width or height");
    assertThat(client.blur("precision=rough&width=9", PHOTO).problem(400)).contains("draft");
  }
}
