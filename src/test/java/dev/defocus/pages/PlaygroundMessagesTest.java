package dev.defocus.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** What the playground says when something is left out, wrong or not to be had. */
class PlaygroundMessagesTest extends PlaygroundTestBase {
  @Test
  void showsAWarningOnceAndForAsLongAsItHolds() throws IOException {
    byte[] photo = Coding.fixture("animated.gif");
    openWith("moving.gif", photo);
    assertThat(text("#warning[role=status]"))
        .isEqualTo(client.blur("", photo).header("Defocus-Warning"));
    choose("result");
    upload("image", "still.png", PNG);
    assertThat(text("#warning")).isEmpty();
  }

  @Test
  void showsErrorsInTheServicesWordsAndNamesAsText() throws IOException {
    openWith("<i>photo.png", PNG);
    byte[] paper = "%PDF-1.7".getBytes(UTF_8);
    upload("image", "<i>paper.pdf", paper);
    assertThat(text("#error[role=alert]"))
        .contains("<i>paper.pdf", client.blur("", paper).problem(415));
    assertThat(isShown("#retry")).isFalse();

    upload("depth", "<i>tall.png", Pictures.file(Pictures.night(20, 90), "png"));
    assertThat(text("#error")).contains("proportions").doesNotContain("PDF");
    assertThat(browser.driver().findElements(By.tagName("i"))).isEmpty();
    choose("none");
    assertThat(text("#error")).isEmpty();
  }

  @Test
  void triesAgainAfterTheServiceCouldNotBeReached() throws IOException {
    openWith("scene.png", PNG);
    browser.block("*/v1/blur*");
    choose("tilt");
    browser.block();
    assertThat(text("#error")).contains("cannot be reached");
    click("#retry");
    assertThat(parameters()).containsKey("tilt");
  }

  @Test
  void followsTheKeysCodecsAndLimitsOfAnotherInstance() throws IOException {
    openWith("scene.png", PNG);
    assertThat(isShown("#key")).isFalse();
    try (var guarded =
        RunningService.start(
            "defocus.api-keys=sesame",
            "defocus.native-codecs=false",
            "defocus.max-upload-size=1MB")) {
      visit(guarded.client());
      upload("image", "scene.png", PNG);
      assertThat(text("#error")).contains("API key");
      type("#key", "sesame", Keys.ENTER);
      assertThat(text("#error")).isEmpty();
      assertThat(text("#calls")).contains("scene.png", "$DEFOCUS_API_KEY").doesNotContain("sesame");
      assertThat(text("[name=format]")).contains("EXR").doesNotContain("AVIF");
      assertThat(browser.find("#depth-file").getDomProperty("accept"))
          .contains(".npy")
          .doesNotContain(".heic");

      upload("image", "large.png", new byte[2 << 20]);
      assertThat(text("#error")).contains("large.png", "1 MiB");
    }
  }
}
