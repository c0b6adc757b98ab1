package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.testing.Await;
import dev.defocus.testing.GainMaps;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The playground on a touch screen 360 pixels wide. */
class PlaygroundPhoneTest extends PlaygroundTestBase {
  @BeforeEach
  void takePhone() {
    browser.emulatePhone(360, 740, "dark");
  }

  private double measure(String expression) {
    return ((Number) browser.run("return " + expression)).doubleValue();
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
    browser.run("document.querySelectorAll('details').forEach((fold) => (fold.open = true))");
    tap("[value=regions]");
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
    tap("[value=tilt]");
    browser.run("scrollTo(0, 0)");
    swipe("#marker", 0, -56);
    assertThat(numbers("focusPoint").get(1)).isCloseTo(0.25, within(0.01));
    assertThat(measure("scrollY")).isZero();

    tap("[value=regions]");
    browser.run("scrollTo(0, 0)");
    swipe("#regions", 70, -70);
    assertThat(numbers("regions").subList(2, 4)).containsExactly(50.0, 50.0);
    assertThat(measure("scrollY")).isZero();

    swipe("#facts", 0, -70);
    Await.until(() -> measure("scrollY") > 0);
  }

  @Test
  void thePictureStaysInViewWhileASliderMoves() throws IOException {
    openWith("scene.png", PNG);
    scrollTo("[name=highlights]");
    swipe("[name=highlights]", -170, 0);
    assertThat(parameters()).doesNotContainKey("highlights");
    assertThat(measure("scrollY")).isGreaterThan(300);
    assertThat(measure("document.getElementById('after').getBoundingClientRect().top"))
        .isBetween(0.0, 20.0);
  }
}
