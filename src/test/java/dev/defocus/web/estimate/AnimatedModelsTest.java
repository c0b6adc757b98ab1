package dev.defocus.web.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.TinyModel;
import dev.defocus.testing.film.Film;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models on every frame of an animation. To their stand-ins, faces and subjects are red. */
class AnimatedModelsTest extends ModelsTestBase {
  @BeforeAll
  void install() {
    TinyModel.yunet("height").installIn(models, "faces");
    TinyModel.ofRed(64, (_, red) -> red).installIn(models, "subject");
    TinyModel.ofRed(64, (_, red) -> red).installIn(models, "depth");
  }

  private static byte[] film(double millis, byte[]... stills) {
    return Film.of(Stream.of(stills).map(Pictures::read).toList(), 0, millis).file("png");
  }

  private static byte[] faceAt(int x, int side) {
    return squares(320, 160, new int[] {x, 40, side});
  }

  private void assertAsStills(String query, byte[]... stills) {
    Answer answer = client.blur("frames=all&" + query, film(1000, stills));
    List<Image> shown = Film.read(answer.ok()).shown();
    assertThat(shown).hasSameSizeAs(stills);
    for (int i = 0; i < stills.length; i++) {
      assertThat(Pictures.worstShown(shown.get(i), client.blur(query, stills[i]).image()))
          .as("frame %d", i)
          .isZero();
    }
    assertThat(answer.warningCodes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"estimate=faces", "estimate=faces&fill=000000&width=100"})
  void facesAreFoundInEachFrame(String query) {
    assertAsStills(
        query,
        squares(320, 160),
        faceAt(20, 40),
        faceAt(200, 70),
        squares(320, 160),
        faceAt(90, 30));
  }

  @Test
  void aSubjectIsFoundInEachFrame() {
    assertAsStills("estimate=subject&radius=9", faceAt(20, 80), faceAt(200, 70), faceAt(120, 90));
  }

  @Test
  void aWarningAboutAFramesSubjectNamesTheFrame() {
    byte[] empty = png(320, 160, (_, _, _) -> 0);
    Answer answer =
        client.blur("frames=all&estimate=subject", film(40, faceAt(20, 80), empty, empty));
    assertThat(answer.warningCodes()).containsExactly("mask-without-subject");
    assertThat(answer.header("Defocus-Warning"))
        .startsWith("In frame 2, and perhaps in later ones: ");
  }

  /** To the model, a square that has turned grey is no face. */
  @ParameterizedTest
  @CsvSource({"40, 0", "400, 128"})
  void aFaceThatIsLostForAMomentStaysHidden(double millis, int level) {
    byte[] lost = squares(320, 160);
    byte[] file = film(millis, lost, faceAt(100, 40), lost, lost, faceAt(130, 40), lost);

    List<Image> shown =
        Film.read(client.blur("frames=all&estimate=faces&fill=000000", file).ok()).shown();

    assertThat(Pictures.levels(shown.get(2), 111, 42)[0]).isEqualTo(level);
    assertThat(Pictures.levels(shown.get(3), 159, 78)[0]).isEqualTo(level);
    assertThat(Pictures.worstShown(shown.getFirst(), Pictures.read(lost))).isZero();
    assertThat(Pictures.worstShown(shown.getLast(), Pictures.read(lost))).isZero();
  }

  @Test
  void noFaceInAnyFrameIsOneWarning() {
    byte[] empty = squares(64, 64);
    assertThat(client.blur("frames=all&estimate=faces", film(40, empty, empty)).warningCodes())
        .containsExactly("no-faces");
  }

  @Test
  void theFocusStaysOnTheFirstFramesFace() {
    byte[] depth = png(320, 160, (x, _, _) -> x / 319.0);
    Answer answer =
        client.blur(
            "frames=all&view=radius&focusPoint=auto",
            Form.imageWith(film(40, faceAt(20, 60), faceAt(220, 60)), "depth", depth));
    List<Image> radii = Film.read(answer.ok()).shown();
    assertThat(Pictures.levels(radii.getLast(), 50, 140)[0]).isZero();
    assertThat(Pictures.levels(radii.getLast(), 250, 140)[0]).isGreaterThan(100);
  }

  @Test
  void estimatedDepthIsRefusedByNameUnlessTheFileIsAStill() {
    byte[] still = faceAt(20, 60);
    assertThat(client.blur("frames=all&estimate=depth", film(40, still, still)).problem(400))
        .contains("estimate=depth");
    assertThat(client.blur("frames=all&estimate=depth", still).status()).isEqualTo(200);
  }
}
