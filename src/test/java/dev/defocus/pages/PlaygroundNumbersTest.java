package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.defocus.testing.ArrayFiles;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Numbers as people type them. */
class PlaygroundNumbersTest extends PlaygroundTestBase {
  @BeforeEach
  void openScene() throws IOException {
    openWith("scene.png", PNG);
    unfold();
  }

  @Test
  void theRadiusIsTypedOrSlid() {
    Map.of("2.5", "2.5", " 7,5 ", "7.5", "12 px", "12", "\uff13", "3", ",5", "0.5", "100", "100")
        .forEach(
            (typed, meant) -> {
              enter("radius", typed);
              assertThat(parameters()).as(typed).contains(entry("radius", meant));
            });

    enter("radius", "9");
    type("[name=radiusSlider]", Keys.ARROW_RIGHT);

    assertThat(parameters()).contains(entry("radius", "10"));
    assertThat(browser.find("[name=radius]").getDomProperty("value")).isEqualTo("10");
  }

  @Test
  void aCommaInADistanceIsADecimalPointOrAQuestion() {
    drop("millimetres.npy", ArrayFiles.npy("<u2", 240, 160, (x, _, _) -> 500 + 20 * x));
    click("[name=camera]");

    enter("focusDistance", "1,6");
    assertThat(parameters()).contains(entry("focusDistance", "1.6"));

    enter("focusDistance", "2,500");
    assertThat(text("#focusDistance-fault")).contains("2.5 or 2500");
    assertThat(parameters()).contains(entry("focusDistance", "1.6"));
  }

  @Test
  void aSizeMayHaveItsThousandsMarked() {
    for (String typed : List.of("1,200", "1.200", "1 200")) {
      enter("width", typed);
      assertThat(downloadParameters()).as(typed).contains(entry("width", "1200"));
    }
    enter("width", "12.5");
    assertThat(text("#width-fault")).contains("whole number");

    click("#file-fold summary");
    choose("task", "portrait");
    assertThat(isShown("#width-fault")).isTrue();
  }

  @Test
  void whatIsNoNumberIsQuestionedAndStopsTheDownload() {
    enter("radius", "5");
    for (String typed : List.of("", "five", "-1", "1001", "1,2,3", "0x10")) {
      enter("radius", typed);
      assertThat(text("#radius-fault")).as(typed).isEqualTo("Type a number from 0 to 1000.");
      assertThat(parameters()).contains(entry("radius", "5"));
      assertThat(isShown("#outdated")).isTrue();
    }

    click("#download");

    assertThat(browser.driver().switchTo().activeElement().getDomAttribute("name"))
        .isEqualTo("radius");
    assertThat(isShown("#progress-row")).isFalse();
    assertThat(text("#saved")).isEmpty();
  }
}
