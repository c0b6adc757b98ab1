package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.testing.Await;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Portraits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The playground on a touch screen 360 pixels wide. */
class PlaygroundPhoneTest extends PlaygroundTestBase {
  @BeforeEach
  void takePhone() {
    browser.emulatePhone(360, 740, "dark");
  }

  private void scrollTo(String selector) {
    browser.run("arguments[0].scrollIntoView()", browser.find(selector));
  }

  private void tap(String selector) {
    scrollTo(selector);
    click(selector);
  }

  private void swipe(String selector, int right, int down) {
    browser.swipe(selector, right, down);
    settle();
  }

  @Test
  void fitsTheWidthWithTargetsAFingerCanHit() throws IOException {
    openWith("a_long_name_".repeat(9) + ".jpg", GainMaps.ultraHdr());
    unfold();
    tap("[value=hide]");
    tap("#add-region");
    assertThat(measure("document.documentElement.scrollWidth")).isEqualTo(360);
    Object tooSmall =
        browser.run(
            """
            return [...document.querySelectorAll('button, select, input, summary, .corner, #notice')]
              .filter((control) => control.checkVisibility())
              .filter((control) => {
                const { width, height } = (control.closest('label') ?? control).getBoundingClientRect();
                return Math.min(width, height) < 44;
              })
              .map((control) => control.outerHTML);
            """);
    assertThat(tooSmall).isEqualTo(List.of());
    assertThat(browser.find("body").getCssValue("background-color"))
        .isEqualTo("rgba(19, 18, 24, 1)");
    browser.screenshot("playground-phone");
  }

  @Test
  void aFingerOnThePictureDragsAndOneBesideItScrolls() throws IOException {
    openWith("scene.png", PNG);
    tap("[value=portrait]");
    tap("[value=tilt]");
    browser.run("scrollTo(0, 0)");
    swipe("#marker", 0, -56);
    assertThat(numbers("focusPoint").get(1)).isCloseTo(0.25, within(0.01));
    assertThat(measure("scrollY")).isZero();

    tap("[value=hide]");
    browser.run("scrollTo(0, 0)");
    swipe("#regions", 70, -70);
    assertThat(numbers("regions").subList(2, 4)).containsExactly(50.0, 50.0);
    assertThat(measure("scrollY")).isZero();

    swipe("#facts", 0, -70);
    Await.until(() -> measure("scrollY") > 0);
  }

  @Test
  void aTapAnywhereOnAnUprightPortraitMovesTheFocus() throws IOException {
    openWith("portrait.jpg", Portraits.apple(6, "disparity"));
    assertThat(isShown("#split")).isTrue();
    double width = measure("picture.clientWidth");
    double height = measure("picture.clientHeight");

    for (int[] offset : new int[][] {{0, 0}, {-20, 0}, {-20, 120}}) {
      browser.swipe("#picture", offset[0], offset[1], 0, 0);
      settle();

      assertThat(numbers("focusPoint").get(0)).isCloseTo(0.5 + offset[0] / width, within(0.01));
      assertThat(numbers("focusPoint").get(1)).isCloseTo(0.5 + offset[1] / height, within(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource({"24, 0", "24, -20", "0, 24", "17, 17"})
  void aRegionIsDrawnCloseToTheCornerOfAnother(int right, int down) throws IOException {
    openWith("scene.png", PNG);
    tap("[value=hide]");
    browser.run("scrollTo(0, 0)");
    browser.swipe("#regions", -70, -70, 70, 70);
    settle();
    List<Double> first = numbers("regions");

    browser.swipe("#regions", right, down, 60, 50);
    settle();

    assertThat(numbers("regions")).hasSize(8).startsWith(first.toArray(Double[]::new));
  }

  @Test
  void aSwipeThatWasMeantToScrollLeavesNoRegion() throws IOException {
    openWith("scene.png", PNG);
    tap("[value=hide]");

    swipe("#regions", 5, -90);

    assertThat(browser.find("#prompt").getText()).startsWith("Drag over");
  }

  @Test
  void aFingerResizesARegionByItsCornerAndMovesASmallOneByItsMiddle() throws IOException {
    openWith("scene.png", PNG);
    tap("[value=hide]");
    browser.run("scrollTo(0, 0)");
    browser.swipe("#regions", -70, -70, 70, 70);

    browser.swipe("#regions", 10, 10, -49, -49);
    settle();
    assertThat(numbers("regions").subList(2, 4)).containsExactly(15.0, 15.0);
    double left = numbers("regions").getFirst();

    swipe(".region", 70, 0);
    assertThat(numbers("regions")).startsWith(left + 50).endsWith(15.0, 15.0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSwipeOnThePictureScrollsUnlessItStartsOnAHandle(boolean withFocus) throws IOException {
    openWith("scene.png", PNG);
    if (withFocus) {
      upload("depth", "ramp.png", RAMP);
    }
    browser.run("scrollTo(0, 0)");
    Map<String, String> before = parameters();

    browser.swipe("#picture", -100, 80, 0, -100);

    Await.until(() -> measure("scrollY") > 0);
    settle();
    assertThat(parameters()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"844, 390, 0", "844, 390, 400", "360, 740, 400"})
  void anErrorIsOnTheScreenUntilItIsClosed(int width, int height, int scrolled) throws IOException {
    browser.emulatePhone(width, height, "light");
    openWith("scene.png", PNG);
    browser.run("scrollTo(0, arguments[0])", scrolled);

    drop("notes.txt", "These are not a picture.".getBytes(StandardCharsets.UTF_8));

    assertThat(text("#error")).contains("notes.txt");
    assertThat(measure("error.getBoundingClientRect().top")).isPositive();
    assertThat(measure("error.getBoundingClientRect().bottom")).isLessThan(height);
    click("#dismiss");
    assertThat(text("#error")).isEmpty();
  }

  @Test
  void thePictureStaysInViewWhileASliderMoves() throws IOException {
    openWith("scene.png", PNG);
    unfold();
    scrollTo("[name=aspect]");
    swipe("[name=aspect]", 170, 0);
    assertThat(parameters()).containsEntry("aspect", "4");
    assertThat(measure("scrollY")).isGreaterThan(300);
    assertThat(measure("document.getElementById('after').getBoundingClientRect().top"))
        .isBetween(0.0, 20.0);
  }
}
