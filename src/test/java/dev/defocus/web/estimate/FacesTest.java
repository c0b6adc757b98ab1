package dev.defocus.web.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.TinyModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Finding and hiding faces, which to the stand-in for YuNet are red squares. */
class FacesTest extends ModelsTestBase {
  private static final int[] LARGE = {40, 60, 240};
  private static final int[] SMALL = {620, 100, 30};
  private static final byte[] TWO = squares(760, 400, LARGE, SMALL);

  @BeforeAll
  void install() {
    TinyModel.yunet(640).installIn(models, "faces");
  }

  private void assertFound(byte[] picture, int[]... squares) {
    JsonNode faces = inspect("estimate=faces", picture).json().get("faces");
    assertThat(faces).hasSize(squares.length);
    for (int[] square : squares) {
      assertThat(faces)
          .as(Arrays.toString(square))
          .anySatisfy(
              face ->
                  assertThat(
                          new double[] {
                            face.get("x").asInt(),
                            face.get("y").asInt(),
                            face.get("width").asInt(),
                            face.get("height").asInt()
                          })
                      .containsExactly(
                          new double[] {square[0], square[1], square[2], square[2]},
                          within(2 + 0.15 * square[2])));
    }
  }

  /** The row of small ones has a step that puts some on the borders of tiles. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everySizeAndPlaceIsFoundOnce(boolean fixedSize) {
    TinyModel.yunet(fixedSize ? 640 : "height").installIn(models, "faces");
    int[][] squares =
        Stream.concat(
                Stream.of(
                    new int[] {300, 300, 500},
                    new int[] {1500, 500, 210},
                    new int[] {2300, 700, 95},
                    new int[] {0, 1960, 40}),
                IntStream.range(0, 23).mapToObj(i -> new int[] {200 + 119 * i, 1300 + 27 * i, 30}))
            .toArray(int[][]::new);

    assertFound(squares(3000, 2000, squares), squares);
  }

  @ParameterizedTest
  @CsvSource({"0, -1", "1, 0", "0, 1", "-1, 0"})
  void aFaceIsFoundWhicheverWayIsUp(int upX, int upY) {
    byte[] picture =
        png(
            500,
            300,
            (x, y, c) -> {
              int up = upX * (x - 130) + upY * (y - 190);
              int aside = upY * (x - 130) + upX * (y - 190);
              return Math.abs(aside) < 30 && up > -30 && up < 60 && c == (up < 30 ? 0 : 1) ? 1 : 0;
            });
    TinyModel.yunet("height", true).installIn(models, "faces");
    try {
      assertFound(picture, new int[] {100, 160, 60});
    } finally {
      install();
    }
  }

  @Test
  void aFaceUnderTransparentPixelsIsHiddenToo() {
    Image cutOut =
        Pictures.paint(
            120,
            90,
            Channels.RGBA,
            (x, y, c) -> c == 3 ? x / 100 : c == 0 && x / 30 == 1 && y / 30 == 1 ? 1 : 0);

    for (String query : List.of("estimate=faces", "estimate=faces&fill=000")) {
      assertThat(
              Pictures.levels(client.blur(query, Pictures.file(cutOut, "png")).image(), 45, 45)[0])
          .isZero();
    }
  }

  @Test
  void aRadiusTooSmallToHideAFaceIsWarnedOf() {
    assertThat(client.blur("estimate=faces&radius=9", TWO).warningCodes())
        .containsExactly("faces-barely-blurred");
    for (String query : List.of("radius=40", "radius=2&invert=true", "fill=000", "")) {
      assertThat(client.blur("estimate=faces&" + query, TWO).warningCodes()).isEmpty();
    }
  }

  @Test
  void facesComeUprightAndFromTheLargestDown() {
    JsonNode faces = inspect("estimate=faces", Coding.withOrientation(TWO, 3)).json().get("faces");

    assertThat(faces.get(0).get("x").asInt()).isCloseTo(760 - 280, within(25));
    assertThat(faces.get(1).get("y").asInt()).isCloseTo(400 - 130, within(4));
    assertThat(inspect("", TWO).json().has("faces")).isFalse();
    assertThat(inspect("estimate=depth", TWO).problem(400)).contains("must be faces", "view=depth");
  }

  @Test
  void eachFaceGetsThePlainBlurOfItsOwnRadius() {
    double[][] shares = shares("estimate=faces", TWO);
    Image result = client.blur("estimate=faces", TWO).image();

    JsonNode largest = inspect("estimate=faces", TWO).json().at("/faces/0");
    double radius =
        0.25 * Math.sqrt(largest.get("width").asDouble() * largest.get("height").asDouble());
    assertThat(shares[180][160]).isEqualTo(1);
    assertThat(shares[115][635]).isBetween(0.11, 0.19);
    for (int[] face : List.of(LARGE, SMALL)) {
      Image plain = client.blur("radius=" + radius * shares[face[1] + 9][face[0] + 9], TWO).image();
      int side = face[2] - 4;
      assertThat(
              Pictures.worstLevels(
                  Pictures.crop(result, face[0] + 2, face[1] + 2, side, side),
                  Pictures.crop(plain, face[0] + 2, face[1] + 2, side, side)))
          .isLessThan(3);
    }
    assertThat(
            Pictures.worstLevels(
                Pictures.crop(result, 380, 0, 200, 400),
                Pictures.crop(Pictures.read(TWO), 380, 0, 200, 400)))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "radius=9, 1, 0",
    "invert=true, 0, 1",
    "feather=20&falloff=radius&relativeRadius=0.1, 1, 0"
  })
  void aGivenRadiusHoldsForAll(String query, double onFaces, double elsewhere) {
    double[][] shares = shares("estimate=faces&" + query, TWO);

    assertThat(List.of(shares[180][160], shares[115][635], shares[350][500]))
        .containsExactly(onFaces, onFaces, elsewhere);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "&feather=25", "&regionShape=rectangle", "&width=190&precision=draft"})
  void aFillLeavesNothingOfAFace(String more) {
    Image result = client.blur("estimate=faces&fill=0000ff" + more, TWO).image();

    assertThat(
            Stream.of(Pictures.plane(result, 0))
                .flatMapToDouble(DoubleStream::of)
                .max()
                .orElseThrow())
        .isLessThan(0.51);
    assertThat(Pictures.levels(result, result.width() * 635 / 760, result.height() * 115 / 400))
        .containsExactly(0, 0, 255);
  }

  @Test
  void withoutAFaceThePictureIsUnchanged() {
    byte[] plain = png(90, 60, (x, y, _) -> (x + y) % 2);

    Answer answer = client.blur("estimate=faces", plain);

    assertThat(Pictures.worstLevels(answer.image(), Pictures.read(plain))).isZero();
    assertThat(answer.warningCodes()).containsExactly("no-faces");
    assertThat(client.blur("estimate=faces&strict=true", plain).code(422))
        .isEqualTo("strict-warnings");
    assertThat(
            client
                .lenient()
                .blur("estimate=faces&strict=true&ignoreWarnings=no-faces", plain)
                .warningCodes())
        .isEmpty();
    assertThat(inspect("estimate=faces", plain).json().get("faces").toString()).isEqualTo("[]");
  }

  @Test
  void anAutomaticFocusGoesToTheLargestFaceButNotToABystander() {
    byte[] nearInTheMiddle = png(76, 40, (x, y, _) -> Math.hypot(x - 45, y - 20) < 8 ? 1 : 0);

    assertThat(focus(client.blur("focusPoint=auto", Form.imageWith(TWO, "depth", nearInTheMiddle))))
        .containsExactly(new double[] {160 / 760.0, 156 / 400.0}, within(0.02));
    assertThat(focus(client.blur("focusPoint=auto&tilt=0", TWO)))
        .containsExactly(new double[] {160 / 760.0, 156 / 400.0}, within(0.02));
    byte[] bystander = squares(760, 400, new int[] {60, 60, 21});
    assertFound(bystander, new int[] {60, 60, 21});
    assertThat(
            focus(
                client.blur(
                    "focusPoint=auto", Form.imageWith(bystander, "depth", nearInTheMiddle)))[0])
        .isBetween(0.5, 0.7);
  }

  private static double[] focus(Answer answer) {
    answer.ok();
    return Stream.of(answer.header("Defocus-Focus").split(",", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
