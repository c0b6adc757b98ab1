package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** Regions, the tilt line and the point of focus, by mouse and by keyboard. */
class PlaygroundGesturesTest extends PlaygroundTestBase {
  @BeforeEach
  void openScene() throws IOException {
    // The picture is then 720 x 480: three pixels on screen to each of the photo's.
    browser.emulate(1400, 780, "light");
    openWith("scene.png", PNG);
  }

  private WebElement focused() {
    return browser.driver().switchTo().activeElement();
  }

  private static String shifted(Keys key) {
    return Keys.chord(Keys.SHIFT, key);
  }

  private void assertFocusIsVisibleOn(String label) {
    assertThat(focused().getAccessibleName()).startsWith(label);
    assertThat(focused().getCssValue("outline-style")).isEqualTo("solid");
  }

  @Test
  void regionsAreDrawnMovedAndResizedWithAMouse() {
    choose("regions");
    drag("#regions", 0, 0, 0, 0);
    assertThat(parameters()).contains(entry("radius", "0")).doesNotContainKey("regions");
    drag("#regions", -60, -60, -120, -90);
    assertThat(parameters()).contains(entry("regions", "60,30,40,30"));
    drag(".region", 0, 0, 30, -150);
    assertThat(parameters()).contains(entry("regions", "70,0,40,30"));
    drag(".corner:last-child", 0, 0, 60, 30);
    drag("#regions", 60, 60, 30, 30);
    assertThat(parameters()).contains(entry("regions", "70,0,60,40,140,100,10,10"));

    click(".region");
    click("#remove-region");
    choose("radius");
    assertThat(List.of(levelAt(145, 105), levelAt(100, 20))).containsExactly(255, 0);
  }

  @Test
  void regionsAreAddedSelectedMovedResizedAndDeletedByKeyboard() {
    type("[value=none]", Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    press(Keys.TAB);
    press(Keys.ENTER);
    assertFocusIsVisibleOn("Region 1: 72 by 48 pixels at 84, 56");
    press(Keys.ARROW_LEFT, shifted(Keys.ARROW_DOWN));
    assertThat(parameters()).contains(entry("regions", "81,56,72,51"));
    assertThat(text("#spoken")).isEqualTo("72 by 51 pixels at 81, 56");

    type("#add-region", Keys.ENTER);
    press(shifted(Keys.TAB));
    assertFocusIsVisibleOn("Region 1");
    press(Keys.DELETE);
    assertThat(parameters()).contains(entry("regions", "96,64,72,48"));
    press(Keys.DELETE);
    assertFocusIsVisibleOn("Add a region");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void theTiltLineLiesWhereThePictureIsSharp() {
    choose("tilt");
    drag("#marker", 0, 0, -72, -48);
    assertThat(numbers("focusPoint"))
        .allSatisfy(at -> assertThat(at).isCloseTo(0.4, within(0.005)));
    int reach = (browser.find(".knob + .knob").getRect().x - browser.find(".knob").getRect().x) / 2;
    drag(".knob + .knob", 0, 0, 0, reach);
    assertThat(numbers("tilt").getFirst()).isCloseTo(45, within(1.0));

    choose("radius");
    assertThat(levelAt(96 + 50, 64 + 50)).isZero();
    assertThat(levelAt(96 + 50, 64 - 50)).isGreaterThan(150);
  }

  @Test
  void theTiltLineIsMovedAndTurnedByKeyboard() {
    choose("tilt");
    type("#marker", Keys.ARROW_UP, shifted(Keys.ARROW_LEFT));
    assertFocusIsVisibleOn("Tilt line");
    assertThat(parameters()).contains(entry("focusPoint", "0.5,0.48"), entry("tilt", "-5"));
    type("[name=tilt]", Keys.END);
    type("#marker", shifted(Keys.ARROW_RIGHT));
    assertThat(parameters()).contains(entry("tilt", "-85"));
  }

  @Test
  void tabReachesEveryControlAndArrowsMoveTheFocus() throws IOException {
    upload("depth", "ramp.png", RAMP);
    type("header a", Keys.TAB);
    assertFocusIsVisibleOn("Point of focus");
    press(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_DOWN);
    assertThat(parameters()).contains(entry("focusPoint", "0.54,0.52"));

    List<String> reached = new ArrayList<>();
    for (int press = 0; press < 16; press++) {
      new Actions(browser.driver()).sendKeys(Keys.TAB).perform();
      reached.add(focused().getAccessibleName().strip());
    }
    assertThat(reached)
        .containsSubsequence(
            "Before and after",
            "Compare",
            "Open a photo",
            "Depth map",
            "Choose a map",
            "Sharp range",
            "Radius",
            "Download full size",
            "Format",
            "Copy the preview's curl line")
        .doesNotContain("");
  }
}
