package dev.defocus.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Image;
import dev.defocus.testing.Await;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.io.File;
import java.io.IOException;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class PlaygroundTest extends BrowserTestBase {
  private static final byte[] PNG = Pictures.file(SCENE, "png");

  private void open(Client service) {
    browser.driver().get(service.base() + "/");
    settle("night.jpg");
  }

  /** Waits until the request has the text in it, and its answer is on show. */
  private void settle(String inRequest) {
    Await.until(() -> text("#curl").contains(inRequest));
    browser.find("#stage[aria-busy=false]");
  }

  private String text(String selector) {
    return browser.find(selector).getText();
  }

  private boolean shown(String name) {
    return browser.find("[name=" + name + "]").isDisplayed();
  }

  private void pick(String name, byte[] file) throws IOException {
    browser.find("#image-file").sendKeys(save(name, file));
  }

  /** How far the preview is from the original round a point, in levels. */
  private double blurAt(int x, int y) {
    double[][] before = Pictures.plane(browser.pixels("#before"), 0);
    double[][] after = Pictures.plane(browser.pixels("#after"), 0);
    return IntStream.range(-30, 30)
        .mapToDouble(i -> 255 * Math.abs(before[y][x + i] - after[y][x + i]))
        .average()
        .orElseThrow();
  }

  @Test
  void opensOnTheSampleAndFocusesWhereItIsClicked() throws IOException {
    open(client);
    assertThat(text("#timings")).containsPattern("blur \\d+");
    assertThat(blurAt(828, 333)).isLessThan(1.5);
    assertThat(blurAt(300, 560)).isGreaterThan(5);
    browser.screenshot("playground-light");

    new Actions(browser.driver())
        .moveToElement(browser.find("#picture"), 50, 120)
        .click()
        .perform();
    settle("focusPoint=0.5");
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
  void previewsAReducedCopyWithTheRadiusScaledAndCancelsStaleRequests() {
    open(client);
    Object log =
        browser.run(
            """
            const log = [];
            const { open } = XMLHttpRequest.prototype;
            XMLHttpRequest.prototype.open = function (method, url) {
              this.addEventListener('abort', () => log.push('cancelled ' + url.match(/radius=[^&]*/)));
              open.call(this, method, url);
            };
            const radius = document.querySelector('[name=radius]');
            for (const [value, type] of [[30, 'input'], [45, 'input'], [60, 'change']]) {
              radius.value = value;
              radius.dispatchEvent(new Event(type, { bubbles: true }));
            }
            return log.join();
            """);
    assertThat(log).isEqualTo("cancelled radius=20.00");
    settle("radius=60");
    assertThat(browser.pixels("#after").width()).isEqualTo(1200);
  }

  @Test
  void theDownloadAndBothCallsGiveTheSameFullSizePicture() throws Exception {
    open(client);
    pick("it's <b>; $(a), b.png", PNG);
    settle("<b>");
    assertThat(shown("focus")).isFalse();
    browser.find("#mask-file").sendKeys(save("mask.png", PNG));
    settle("mask=@mask.png");
    assertThat(List.of(shown("invert"), shown("focus"))).containsExactly(true, false);
    byte[] expected =
        client
            .blur(
                "radius=48&highlights=0.75",
                new Form().file("image", "a", PNG).file("mask", "b", PNG))
            .ok();

    browser.find("#download").click();
    Supplier<Optional<File>> saved =
        () ->
            Stream.of(folder.toFile().listFiles())
                .filter(f -> f.getName().endsWith("-blurred.png"))
                .findAny();
    Await.until(() -> saved.get().filter(file -> file.length() > 0).isPresent());
    assertThat(saved.get().orElseThrow()).hasBinaryContent(expected);

    Object fetched =
        browser.run(
            "const imageFile = new Blob([Uint8Array.from(atob(arguments[0]), c =>"
                + " c.charCodeAt(0))]), maskFile = imageFile;"
                + text("#fetch")
                + "return btoa(Array.from(await blurred.bytes(), b =>"
                + " String.fromCharCode(b)).join(''));",
            Base64.getEncoder().encodeToString(PNG));
    assertThat(Base64.getDecoder().decode((String) fetched)).isEqualTo(expected);

    Needs.program("curl");
    assertThat(
            new ProcessBuilder("sh", "-c", text("#curl"))
                .directory(folder.toFile())
                .start()
                .waitFor())
        .isZero();
    assertThat(folder.resolve("blurred.png")).hasBinaryContent(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new DragEvent('drop', { dataTransfer: data, bubbles: true })",
        "new ClipboardEvent('paste', { clipboardData: data, bubbles: true })"
      })
  void takesADroppedOrPastedFileThatOnlyTheServiceCanRead(String event) {
    open(client);
    browser.run(
        "const data = new DataTransfer();data.items.add(new"
            + " File([Uint8Array.from(atob(arguments[0]), c => c.charCodeAt(0))], 'scan.tif'));"
            + ("document.body.dispatchEvent(" + event + ");"),
        Base64.getEncoder().encodeToString(Pictures.file(SCENE, "tiff")));
    settle("scan.tif");
    Image expected = client.blur("radius=48&highlights=0.75", PNG).image();
    assertThat(
            Reference.worstLevels(
                Pictures.plane(browser.pixels("#after"), 1), Pictures.plane(expected, 1)))
        .isLessThan(1.01);
  }

  @Test
  void aProfileCanBeDrawn() throws IOException {
    open(client);
    String disc = browser.find("#kernel-preview[src]").getAttribute("src");
    browser.find("[value=profile]").click();
    new Actions(browser.driver())
        .moveToElement(browser.find("#drawing"), -145, 47)
        .clickAndHold()
        .moveByOffset(290, -92)
        .release()
        .perform();
    settle("profile=0.0");
    Await.until(
        () -> {
          Image light = browser.pixels("#kernel-preview");
          return !browser.find("#kernel-preview").getAttribute("src").equals(disc)
              && Pictures.levels(light, 104, 104)[0] < Pictures.levels(light, 160, 104)[0] - 50;
        });
    assertThat(text("#curl")).doesNotContain("kernel=");
    browser.screenshot("playground-profile");
  }

  @Test
  void everyKernelAndEveryControlWorksByKeyboard() {
    open(client);
    Set<String> reached = new HashSet<>();
    for (int press = 0; press < 22; press++) {
      new Actions(browser.driver()).sendKeys(Keys.TAB).perform();
      reached.add(
          (String) browser.run("return document.activeElement.name || document.activeElement.id"));
    }
    assertThat(reached)
        .contains(
            "picture",
            "split",
            "image-file",
            "depth-file",
            "radius",
            "focus",
            "kernel",
            "download");
    browser.find("#picture").sendKeys(Keys.ARROW_LEFT);
    settle("focusPoint=0.67,0.42");
    browser.find("[name=focus]").sendKeys(Keys.HOME);
    settle("focus=0'");
    browser.find("#remove-map").sendKeys(Keys.ENTER);
    for (String kernel : List.of("bubble", "ring", "soft", "gaussian", "niemitalo")) {
      browser.find("[name=kernel]").sendKeys(Keys.ARROW_DOWN);
      settle("kernel=" + kernel);
      assertThat(shown("components")).isEqualTo(!kernel.equals("gaussian"));
      assertThat(text("#error")).isEmpty();
    }
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void fitsAPhoneInTheDark() throws IOException {
    browser.emulate(375, 740, "dark");
    open(client);
    assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    assertThat(browser.find("body").getCssValue("background-color"))
        .isEqualTo("rgba(19, 18, 24, 1)");
    browser.screenshot("playground-phone");
  }

  @Test
  void saysWhatIsWrongInTheServicesWords() throws IOException {
    open(client);
    pick("paper.pdf", "%PDF-1.7".getBytes(UTF_8));
    Await.until(() -> text("#error").contains("PDF"));
    browser
        .find("#depth-file")
        .sendKeys(save("tall.png", Pictures.file(Pictures.night(20, 90), "png")));
    Await.until(() -> text("#error").contains("proportions"));
    browser.find("#remove-map").click();
    Await.until(() -> text("#error").isEmpty());
  }

  @Test
  void asksForAKeyOnlyWhenOneIsNeeded() throws IOException {
    open(client);
    assertThat(browser.find("#key").isDisplayed()).isFalse();
    try (var guarded = RunningService.start("defocus.api-keys=sesame")) {
      open(guarded.client());
      assertThat(text("#error")).contains("API key");
      browser.screenshot("playground-key");
      browser.find("#key").sendKeys("sesame", Keys.ENTER);
      settle("$DEFOCUS_API_KEY");
      assertThat(text("#error")).isEmpty();
      assertThat(text("#calls")).doesNotContain("sesame");
    }
  }
}
