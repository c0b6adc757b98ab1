package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Image;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferencePageTest extends BrowserTestBase {
  @Test
  void uploadsAnImageAndShowsTheResult() throws IOException {
    byte[] png = Pictures.file(SCENE, "png");
    browser.driver().get(client.base() + "/docs");
    browser.find("#operations-blur-blur .opblock-summary-control").click();
    browser.find("[data-param-name=radius] input").sendKeys("9");
    browser.find("[data-param-name=format] [value=png]").click();
    browser.find("[data-property-name=image] input[type=file]").sendKeys(save("scene.png", png));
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
