package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferencePageTest extends BrowserTestBase {
  @Test
  void uploadsAnImageAndShowsTheResult() throws IOException {
    byte[] png = Pictures.file(SCENE, "png");
    openBlur(png);
    browser.find("[data-param-name=radius] input").sendKeys("9");
    browser.find("[data-param-name=format] [value=png]").click();
    browser.find("button.execute").click();
    Image shown = browser.pixels(".live-responses-table img");
    Image expected = client.blur("radius=9", png).image();
    assertThat(Reference.worstLevels(Pictures.plane(shown, 0), Pictures.plane(expected, 0)))
        .isZero();
    browser.run(
        "arguments[0].scrollIntoView({ block: 'center' })",
        browser.find(".live-responses-table img"));
    browser.screenshot("reference");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void thePickerComesFirstAndTheAnswerKeepsItsTransparency() throws IOException {
    Image sticker = Pictures.paint(40, 30, Channels.RGBA, (x, _, c) -> c < 3 || x < 20 ? 1 : 0);
    openBlur(Pictures.file(sticker, "png"));

    assertThat(browser.find(".opblock-body input").getDomAttribute("type")).isEqualTo("file");
    assertThat(browser.find("input[type=file]").getRect().y)
        .isLessThan(browser.find("[data-param-name=radius]").getRect().y);
    browser.find("[data-param-name=radius] input").sendKeys("2");
    browser.find("button.execute").click();

    assertThat(Pictures.levels(browser.pixels(".live-responses-table img"), 35, 15)[3]).isZero();
  }

  @ParameterizedTest
  @CsvSource({"tiff, result.tif", "exr, result.exr"})
  void anAnswerThatNoBrowserShowsIsADownload(String format, String name) throws IOException {
    byte[] png = Pictures.file(SCENE, "png");
    openBlur(png);
    browser.find("[data-param-name=format] [value=" + format + "]").click();
    browser.find("button.execute").click();

    browser.find(".saved-picture a").click();

    assertThat(downloaded(name)).isEqualTo(client.blur("format=" + format, png).ok());
    assertThat(browser.run("return document.querySelector('.live-responses-table img')")).isNull();
  }

  @Test
  void fitsAPhone() throws IOException {
    browser.emulatePhone(360, 740, "light");
    openBlur(Pictures.file(Pictures.night(900, 60), "png"));
    browser.run("arguments[0].click()", browser.find("button.execute"));
    browser.pixels(".live-responses-table img");
    browser.run(
        "document.querySelectorAll('.opblock:not(.is-open)"
            + " .opblock-summary-control').forEach((route) => route.click())");
    browser.find("#operations-service-getCapabilities button.execute");

    assertThat(measure("document.documentElement.scrollWidth")).isEqualTo(360);
    assertThat(
            measure(
                "Math.max(...[...document.querySelectorAll('input, select, .opblock"
                    + " img')].map((part) => part.getBoundingClientRect().right))"))
        .isLessThan(360);
  }

  private void openBlur(byte[] png) throws IOException {
    browser.driver().get(client.base() + "/docs");
    browser.find("#operations-blur-blur .opblock-summary-control").click();
    browser.find("[data-property-name=image] input[type=file]").sendKeys(save("scene.png", png));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kernels-getKernel", "kernels-previewKernel", "service-getCapabilities"})
  void theOtherRoutesWorkWithNothingFilledIn(String operation) {
    browser.driver().get(client.base() + "/docs/");
    browser.find("#operations-" + operation + " .opblock-summary-control").click();
    browser.find("button.execute").click();
    assertThat(browser.find(".live-responses-table tbody .response-col_status").getText())
        .isEqualTo("200");
  }
}
