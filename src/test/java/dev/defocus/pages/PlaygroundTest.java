package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.defocus.image.Image;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
    assertThat(parameters()).contains(entry("radius", "48"), entry("width", "1200"));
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
    assertThat(text("#facts")).isEqualTo("JPEG, 64 × 96, with depth and a matte");
    assertThat(parameters()).contains(entry("embedded", "depth"));
    assertThat(shownAmong("focusRange", "camera", "invert", "hdr", "feather", "blades"))
        .containsExactly("focusRange", "camera");

    choose("matte");
    click("[name=invert]");
    assertThat(parameters())
        .contains(entry("embedded", "matte"), entry("invert", "true"))
        .doesNotContainKey("focusPoint");

    paste("plain.png", PNG);
    assertThat(isShown("[value=embedded]") || isShown("[value=matte]")).isFalse();
    assertThat(parameters())
        .containsOnlyKeys("radius", "highlights", "format", "width", "precision");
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
        client.blur("highlights=0.75&radius=" + parameters().get("radius"), PNG).image();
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
    assertThat(shownAmong("camera", "invert", "depthType")).containsExactly("invert");

    drop("millimetres.npy", ArrayFiles.npy("<u2", 240, 160, (x, _, _) -> 500 + 20 * x));
    assertThat(shownAmong("camera", "invert")).containsExactly("camera");
    type("[name=focusRange]", Keys.ARROW_RIGHT);
    click("[name=camera]");
    assertThat(shownAmong("radius", "focusRange", "fNumber")).containsExactly("fNumber");
    assertThat(parameters()).containsKey("fNumber").doesNotContainKeys("radius", "focusRange");

    click("#controls summary");
    type("[name=focusDistance]", "1.5", Keys.TAB);
    assertThat(parameters())
        .contains(entry("focusDistance", "1.5"))
        .doesNotContainKey("focusPoint");
    choose("disparity");
    assertThat(parameters()).containsKey("focusPoint").doesNotContainKey("fNumber");
    type("[name=focus]", Keys.HOME);
    assertThat(parameters()).contains(entry("focus", "0")).doesNotContainKey("focusPoint");
  }

  @Test
  void hdrCanBeSeenOnAnOrdinaryScreenAndRulesOutWebp() throws IOException {
    openWith("sunny.jpg", GainMaps.ultraHdr());
    assertThat(levelAt(90, 30)).isEqualTo(levelAt(5, 30));
    choose("webp");

    click("[name=hdr]");
    assertThat(parameters()).contains(entry("hdr", "true"), entry("format", "png"));
    assertThat(levelAt(90, 30)).isGreaterThan(levelAt(5, 30) + 30);
    assertThat(browser.find("[value=webp]").isEnabled()).isFalse();
  }

  @Test
  void leavesOutTheSettingsOfEveryOtherShape() throws IOException {
    openWith("plain.png", PNG);
    choose("blades");
    type("[name=roundness]", Keys.ARROW_RIGHT);
    type("[name=rotation]", Keys.ARROW_RIGHT);
    assertThat(parameters()).containsKeys("blades", "roundness", "rotation");
    for (String kernel : List.of("bubble", "ring", "soft", "gaussian", "niemitalo")) {
      choose(kernel);
      assertThat(parameters())
          .contains(entry("kernel", kernel))
          .doesNotContainKeys("blades", "roundness", "rotation");
    }
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void drawsTheLightOfADrawnProfileAndOfAnAperture() throws IOException {
    openWith("plain.png", PNG);
    choose("profile");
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
