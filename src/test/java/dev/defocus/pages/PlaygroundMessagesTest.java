package dev.defocus.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** What the playground says when something is left out, wrong or not to be had. */
class PlaygroundMessagesTest extends PlaygroundTestBase {
  @Test
  void showsAWarningOnceAndForAsLongAsItHolds() throws IOException {
    byte[] photo = Coding.fixture("animated.gif");
    openWith("moving.gif", photo);
    click("[name=frames]");

    assertThat(text("#warning[role=status]"))
        .containsOnlyOnce("Only the first frame")
        .contains("Blur every frame")
        .doesNotContain("frames=all");
    choose("view", "result");
    upload("image", "still.png", PNG);
    assertThat(text("#warning")).isEmpty();
  }

  @Test
  void showsTheCauseOfAnErrorAndNamesAsText() throws IOException {
    openWith("<i>photo.png", PNG);
    byte[] paper = "%PDF-1.7".getBytes(UTF_8);
    upload("image", "<i>paper.pdf", paper);
    assertThat(text("#error[role=alert]")).contains("<i>paper.pdf", "PDF", "Choose a picture");
    assertThat(isShown("#retry")).isFalse();

    upload("depth", "<i>tall.png", Pictures.file(Pictures.night(20, 90), "png"));
    assertThat(text("#error")).contains("proportions").doesNotContain("PDF");
    assertThat(browser.driver().findElements(By.tagName("i"))).isEmpty();
    choose("task", "everything");
    assertThat(text("#error")).isEmpty();
  }

  @Test
  void speaksOfThePagesControlsAndNotOfTheApi() throws IOException {
    openWith("phone.jpg", GainMaps.ultraHdr());
    choose("task", "hide");
    click("#add-region");
    for (String view : List.of("compare", "radius", "result")) {
      choose("view", view);
      assertThat(text("#warning")).isEmpty();
    }

    upload("image", "empty.jpg", new byte[0]);
    assertThat(text("#error")).startsWith("empty.jpg is empty.").doesNotContain("curl");
    upload("image", "name.jpg", "photo.jpg".getBytes(UTF_8));
    assertThat(text("#error")).startsWith("name.jpg was not opened.").doesNotContain("curl");

    upload("image", "scene.png", PNG);
    upload("depth", "far.npy", ArrayFiles.npy("<u2", 240, 160, (x, _, _) -> 500 + 20 * x));
    assertThat(text("#warning"))
        .contains("read as distances", "More about depth")
        .doesNotContain("depthType");

    Image dot =
        Pictures.paint(40, 40, Channels.GREY, (x, y, _) -> Math.hypot(x - 20, y - 20) < 9 ? 0 : 1);
    upload("aperture", "dot.png", Pictures.file(dot, "png"));
    assertThat(text("#warning")).contains("dark on white", "image editor").doesNotContain("invert");
  }

  @Test
  void adviceIsGivenOnlyForCodesAndControlsThatExist() throws IOException {
    openWith("scene.png", PNG);
    String advice = client.get("/playground/service/advice.js").text();
    String specification = client.get("/openapi.yaml").text();

    assertThat(Pattern.compile("(?m)^  '?([a-z-]+)'?: ").matcher(advice).results())
        .isNotEmpty()
        .allSatisfy(code -> assertThat(specification).contains("| `" + code.group(1) + "` |"));
    assertThat(Pattern.compile("“(.*?)”").matcher(advice).results())
        .isNotEmpty()
        .allSatisfy(label -> assertThat(text("#controls")).contains(label.group(1)));
  }

  @Test
  void triesAgainAfterTheServiceCouldNotBeReached() throws IOException {
    openWith("scene.png", PNG);
    browser.block("*/v1/blur*");
    choose("task", "portrait");
    choose("guide", "tilt");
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
