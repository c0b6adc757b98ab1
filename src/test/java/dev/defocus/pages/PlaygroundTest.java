package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Await;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** What the playground offers for each kind of file, and what it then sends. */
class PlaygroundTest extends PlaygroundTestBase {
  /** How far the preview is from the original round a point, in levels. */
  private double blurAt(int x, int y) {
    double[][] before = Pictures.plane(browser.pixels("#before"), 0);
    double[][] after = Pictures.plane(browser.pixels("#after"), 0);
    return IntStream.range(-30, 30)
        .mapToDouble(i -> 255 * Math.abs(before[y][x + i] - after[y][x + i]))
        .average()
        .orElseThrow();
  }

  private List<String> shownAmong(String... names) {
    return Stream.of(names).filter(name -> isShown("[name=" + name + "]")).toList();
  }

  @Test
  void opensOnTheSampleAndFocusesWhereItIsClicked() throws IOException {
    visit(client);
    settle();
    assertThat(parameters())
        .contains(entry("radius", "48"), entry("width", "1200"), entry("highlights", "auto"));
    assertThat(text("#timings")).containsPattern("blur \\d+");
    assertThat(blurAt(828, 333)).isLessThan(1.5);
    assertThat(blurAt(300, 560)).isGreaterThan(5);
    browser.screenshot("playground-light");

    drag("#picture", 50, 120, 0, 0);
    assertThat(blurAt(828, 333)).isGreaterThan(4);
    assertThat(blurAt(300, 560)).isLessThan(3);
    browser.emulate(1400, 960, "dark");
    browser.screenshot("playground-dark");
    assertThat(browser.errors()).isEmpty();
    assertThat(client.get("/").header("Content-Security-Policy"))
        .contains("default-src 'none'")
        .doesNotContain("unsafe");
  }

  @Test
  void offersWhatIsInsideADroppedPortraitAndNoMore() {
    visit(client);
    drop("portrait.jpg", Portraits.apple(6, "disparity"));
    assertThat(text("#facts")).isEqualTo("JPEG, 64 × 96, with depth and a mask");
    unfold();
    assertThat(parameters())
        .contains(entry("embedded", "depth,matte"), entry("focusPoint", "auto"));
    assertThat(shownAmong("focusRange", "camera", "invertDepth", "hdr", "feather", "blades"))
        .containsExactly("focusRange", "camera");

    choose("guide", "matte");
    click("[name=invertMask]");
    assertThat(parameters())
        .contains(entry("embedded", "matte"), entry("invert", "true"))
        .doesNotContainKey("focusPoint");

    paste("plain.png", PNG);
    assertThat(parameters())
        .containsOnlyKeys("radius", "highlights", "format", "width", "precision");
    choose("task", "portrait");
    assertThat(isShown("[value=embedded]") || isShown("[value=matte]")).isFalse();
  }

  @Test
  void comparesALensBlurWithItsSharpOriginal() throws IOException {
    openWith("lens.jpg", Portraits.lensBlur("RangeInverse", 0));
    assertThat(Pictures.levels(browser.pixels("#before"), 9, 9)[0])
        .isBetween(Portraits.ORIGINAL - 2, Portraits.ORIGINAL + 2);
  }

  @Test
  void showsBothSidesOfAFileThatOnlyTheServiceCanRead() throws IOException {
    openWith("scan.tif", Pictures.file(SCENE, "tiff"));
    Image expected =
        client.blur("highlights=auto&radius=" + parameters().get("radius"), PNG).image();
    assertThat(Pictures.plane(browser.pixels("#before"), 1))
        .isDeepEqualTo(Pictures.plane(SCENE, 1));
    assertThat(Pictures.plane(browser.pixels("#after"), 1))
        .isDeepEqualTo(Pictures.plane(expected, 1));
    assertThat(text("#full-curl")).contains("format=tiff");
  }

  @Test
  void offersACameraWhereTheMapHoldsDistances() throws IOException {
    openWith("plain.png", PNG);
    upload("depth", "ramp.png", RAMP);
    assertThat(shownAmong("camera", "invertDepth", "depthType")).containsExactly("invertDepth");
    unfold();

    drop("millimetres.npy", ArrayFiles.npy("<u2", 240, 160, (x, _, _) -> 500 + 20 * x));
    assertThat(shownAmong("camera", "invertDepth")).containsExactly("camera");
    type("[name=focusRange]", Keys.ARROW_RIGHT);
    click("[name=camera]");
    assertThat(shownAmong("radius", "focusRange", "fNumber")).containsExactly("fNumber");
    assertThat(parameters()).containsKey("fNumber").doesNotContainKeys("radius", "focusRange");

    type("[name=focusDistance]", "1.5", Keys.TAB);
    assertThat(parameters())
        .contains(entry("focusDistance", "1.5"))
        .doesNotContainKey("focusPoint");
    choose("depthType", "disparity");
    assertThat(parameters()).containsKey("focusPoint").doesNotContainKey("fNumber");
    type("[name=focus]", Keys.HOME);
    assertThat(parameters()).contains(entry("focus", "0")).doesNotContainKey("focusPoint");
  }

  @Test
  void leadsWithFourTasksAndFoldsTheRestAway() throws IOException {
    openWith("plain.png", PNG);

    Object shown =
        browser.run(
            """
            return [...document.querySelectorAll('#controls [name]')]
              .filter((field) => field.checkVisibility())
              .map((field) => (field.type === 'radio' ? field.value : field.name));
            """);

    assertThat(shown)
        .isEqualTo(
            List.of(
                "everything", "portrait", "hide", "backdrop", "radius", "radiusSlider", "format"));
  }

  @Test
  void keepsAMasksSubjectSharpInADepthMap() throws IOException {
    openWith("plain.png", PNG);
    upload("depth", "ramp.png", RAMP);
    drag("#picture", 300, 0, 0, 0);
    choose("view", "radius");
    assertThat(levelAt(20, 40)).isGreaterThan(150);

    choose("outline", "file");
    assertThat(browser.find("#prompt").getText()).contains("Choose a mask");
    upload(
        "mask",
        "top.png",
        Pictures.file(Pictures.paint(240, 160, Channels.GREY, (_, y, _) -> y < 80 ? 1 : 0), "png"));

    assertThat(levelAt(20, 40)).isZero();
    assertThat(levelAt(20, 120)).isGreaterThan(150);
    assertThat(levelAt(120, 120)).isBetween(30, 130);
  }

  @ParameterizedTest
  @CsvSource({"depth, Choose a depth map", "mask, Choose a mask"})
  void asksForAMapThatIsMissingAndBlursNothing(String guide, String prompt) throws IOException {
    openWith("plain.png", PNG);
    choose("task", "portrait");
    assertThat(browser.find("#prompt").getText()).contains("holds no depth");

    choose("guide", guide);

    assertThat(browser.find("#prompt").getText()).startsWith(prompt);
    assertShowsUnblurred(SCENE);
    assertThat(browser.find("#download").getDomAttribute("aria-disabled")).isEqualTo("true");
    assertThat(isShown("#calls")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"depth", "mask"})
  void aFileDroppedOnThePictureIsTheMapThatIsMissing(String guide) throws IOException {
    openWith("plain.png", PNG);
    choose("task", "portrait");
    choose("guide", guide);

    dropOnPicture("ramp.png", 0.5);
    assertThat(text("#full-curl")).contains("image=@plain.png", guide + "=@ramp.png");

    dropOnPicture("other.png", 0.5);
    assertThat(text("#full-curl")).contains("image=@plain.png", guide + "=@other.png");

    dropOnPicture("photo.png", 0.9);
    assertThat(text("#image-name")).isEqualTo("photo.png");
  }

  @Test
  void aFileDroppedOnTheSampleIsAPhoto() throws IOException {
    visit(client);
    settle();

    dropOnPicture("mine.png", 0.5);

    assertThat(text("#image-name")).isEqualTo("mine.png");
  }

  private void dropOnPicture(String name, double down) throws IOException {
    browser.dropFile(Path.of(save(name, RAMP)), "#picture", down);
    Await.until(() -> text("#controls").contains(name));
    settle();
  }

  @Test
  void eachModeIsAsItWasLeft() throws IOException {
    openWith("plain.png", PNG);
    upload("depth", "ramp.png", RAMP);
    click("[name=invertDepth]");
    drag("#picture", 200, 100, 0, 0);
    byte[] byDepth = shownFile();
    choose("task", "hide");
    click("#add-region");
    click("[name=invertRegions]");
    enter("radius", "12");
    byte[] byRegions = shownFile();

    choose("task", "portrait");
    choose("guide", "tilt");
    drag("#picture", -200, -100, 0, 0);
    type("[name=tiltRange]", Keys.END);
    assertThat(parameters()).contains(entry("focusRange", "0.5")).doesNotContainKey("invert");

    choose("guide", "depth");
    assertThat(parameters()).contains(entry("invert", "true"));
    assertThat(shownFile()).isEqualTo(byDepth);
    choose("task", "hide");
    assertThat(shownFile()).isEqualTo(byRegions);
  }

  @Test
  void theViewOfTheRadiusIsNeitherDownloadedNorKeptForTheNextPhoto() throws IOException {
    openWith("first.png", PNG);
    upload("depth", "ramp.png", RAMP);
    choose("view", "radius");
    click("#download");
    assertThat(Pictures.read(downloaded("first-blurred.png")).layout().channels())
        .isEqualTo(Channels.RGB);

    upload("image", "portrait.jpg", Portraits.apple(1, "disparity"));

    assertThat(parameters()).containsKey("embedded").doesNotContainKey("view");
  }

  @Test
  void paintsOverRegions() throws IOException {
    openWith("ramp.png", RAMP);
    choose("task", "hide");
    click("#add-region");

    choose("cover", "paint");

    assertThat(List.of(levelAt(120, 80), levelAt(239, 80))).containsExactly(0, 255);
    assertThat(isShown("[name=radius]") || isShown("#lens-fold")).isFalse();
  }

  @Test
  void theReferenceLeavesThePhotoAndItsSettingsInPlace() throws IOException {
    openWith("mine.png", PNG);
    enter("radius", "11");
    String playground = browser.driver().getWindowHandle();

    browser.find("header a").click();
    Await.until(() -> browser.driver().getWindowHandles().size() == 2);
    browser.driver().getWindowHandles().stream()
        .filter(tab -> !tab.equals(playground))
        .forEach(browser.driver().switchTo()::window);
    browser.find("#operations-blur-blur");
    browser.driver().close();
    browser.driver().switchTo().window(playground);

    assertThat(text("#full-curl")).contains("mine.png", "radius=11");
  }

  @Test
  void leavesOutTheSettingsOfEveryOtherShape() throws IOException {
    openWith("plain.png", PNG);
    unfold();
    choose("kernel", "blades");
    type("[name=roundness]", Keys.ARROW_RIGHT);
    type("[name=rotation]", Keys.ARROW_RIGHT);
    assertThat(parameters()).containsKeys("blades", "roundness", "rotation");
    for (String kernel : List.of("bubble", "ring", "soft", "gaussian", "niemitalo")) {
      choose("kernel", kernel);
      assertThat(parameters())
          .contains(entry("kernel", kernel))
          .doesNotContainKeys("blades", "roundness", "rotation");
    }
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void drawsTheLightOfADrawnProfileAndOfAnAperture() throws IOException {
    openWith("plain.png", PNG);
    unfold();
    choose("kernel", "profile");
    browser.run("arguments[0].scrollIntoView()", browser.find("#drawing"));
    drag("#drawing", -145, 46, 290, -90);
    assertThat(numbers("profile")).isSorted();
    Image rim = browser.pixels("#kernel-preview");
    assertThat(Pictures.levels(rim, 148, 96)[0])
        .isGreaterThan(Pictures.levels(rim, 96, 96)[0] + 50);

    upload("aperture", "ramp.png", RAMP);
    Image ramp = browser.pixels("#kernel-preview");
    assertThat(Pictures.levels(ramp, 140, 96)[0])
        .isGreaterThan(Pictures.levels(ramp, 52, 96)[0] + 30);
  }
}
