package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.testing.Form;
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
    browser.emulate(1400, 810, "light");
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
    choose("task", "hide");
    drag("#regions", 0, 0, 0, 0);
    assertThat(browser.find("#prompt").getText()).startsWith("Drag over");
    assertShowsUnblurred(SCENE);
    drag("#regions", -60, -60, -120, -90);
    assertThat(parameters()).contains(entry("regions", "60,30,40,30"));
    drag(".region", 0, 0, 30, -150);
    assertThat(parameters()).contains(entry("regions", "70,0,40,30"));
    drag(".corner:last-child", 0, 0, 60, 30);
    drag("#regions", 60, 60, 30, 30);
    assertThat(parameters()).contains(entry("regions", "70,0,60,40,140,100,10,10"));

    click(".region");
    click("#remove-region");
    choose("view", "radius");
    assertThat(List.of(levelAt(145, 105), levelAt(100, 20))).containsExactly(255, 0);
  }

  @Test
  void regionsAreAddedSelectedMovedResizedAndDeletedByKeyboard() {
    type("[value=everything]", Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    press(Keys.TAB);
    press(Keys.ENTER);
    assertFocusIsVisibleOn("Region 1: 72 by 48 pixels at 84, 56");
    press(Keys.ARROW_LEFT, shifted(Keys.ARROW_DOWN));
    assertThat(parameters()).contains(entry("regions", "81,56,72,51"));
    assertThat(text("#spoken")).isEqualTo("72 by 51 pixels at 81, 56");

    type("#add-region", Keys.ENTER);
    press(Keys.SPACE);
    assertFocusIsVisibleOn("Region 1");
    press(Keys.DELETE);
    assertThat(parameters()).contains(entry("regions", "96,64,72,48"));
    press(Keys.DELETE);
    assertFocusIsVisibleOn("Add a region");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void tabKeepsTheChosenRegionOnTheWayToItsButton() {
    choose("task", "hide");
    click("#add-region");
    click("#add-region");
    press(Keys.SPACE);
    assertFocusIsVisibleOn("Region 1");

    for (int press = 0; press < 9 && !focused().getText().equals("Remove this one"); press++) {
      new Actions(browser.driver()).sendKeys(Keys.TAB).perform();
    }
    press(Keys.ENTER);

    assertThat(parameters()).contains(entry("regions", "96,64,72,48"));
  }

  @Test
  void aDoubleClickRemovesOneRegion() {
    choose("task", "hide");
    for (int region = 0; region < 3; region++) {
      click("#add-region");
    }

    new Actions(browser.driver()).doubleClick(browser.find("#remove-region")).perform();
    settle();

    assertThat(numbers("regions")).hasSize(8);
  }

  @Test
  void theTiltLineLiesWhereThePictureIsSharp() {
    choose("task", "portrait");
    choose("guide", "tilt");
    drag("#marker", 0, 0, -72, -48);
    assertThat(numbers("focusPoint"))
        .allSatisfy(at -> assertThat(at).isCloseTo(0.4, within(0.005)));
    int reach = (browser.find(".knob + .knob").getRect().x - browser.find(".knob").getRect().x) / 2;
    drag(".knob + .knob", 0, 0, 0, reach);
    assertThat(numbers("tilt").getFirst()).isCloseTo(45, within(1.0));

    choose("view", "radius");
    assertThat(levelAt(96 + 50, 64 + 50)).isZero();
    assertThat(levelAt(96 + 50, 64 - 50)).isGreaterThan(150);
  }

  @Test
  void theTiltLineIsMovedAndTurnedByKeyboard() {
    choose("task", "portrait");
    choose("guide", "tilt");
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
    String found =
        client.blur("focusPoint=auto", Form.imageWith(PNG, "depth", RAMP)).header("Defocus-Focus");
    press(Keys.ARROW_LEFT, Keys.ARROW_LEFT);
    assertThat(numbers("focusPoint").getFirst())
        .isCloseTo(Double.parseDouble(found.split(",", 2)[0]) - 0.04, within(0.001));

    List<String> reached = new ArrayList<>();
    for (int press = 0; press < 18; press++) {
      new Actions(browser.driver()).sendKeys(Keys.TAB).perform();
      reached.add(focused().getAccessibleName().strip());
    }
    assertThat(reached)
        .containsSubsequence(
            "Before and after",
            "Compare",
            "Open a photo",
            "Portrait",
            "Depth map",
            "Choose a map",
            "More about depth",
            "Radius, px",
            "Radius",
            "Lens, lights and grain",
            "Download full size",
            "Format",
            "Copy the curl line")
        .doesNotContain("");
  }
}
