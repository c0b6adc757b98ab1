package dev.defocus.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Image;
import dev.defocus.testing.Await;
import dev.defocus.testing.Client;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the frontend recipe, whose server gives the page an origin of its own and its tokens. */
class OtherOriginTest extends BrowserTestBase {
  private static final String KEY = "a-key-that-has-at-least-32-bytes";

  private Process site;
  private int port;

  @AfterEach
  void stopSite() {
    if (site != null) {
      site.destroy();
    }
  }

  private String origin() {
    return "http://127.0.0.1:" + port;
  }

  @BeforeEach
  void choosePort() throws IOException {
    port = RunningService.freePort();
  }

  private void open(Client service, String key) throws IOException {
    var builder = new ProcessBuilder(Needs.program("node").toString(), "examples/site.mjs");
    builder
        .environment()
        .putAll(Map.of("PORT", "" + port, "DEFOCUS_URL", "" + service.base(), "DEFOCUS_KEY", key));
    site = builder.redirectErrorStream(true).start();
    assertThat(site.inputReader().readLine()).startsWith("Open ");
    browser.driver().get(origin());
  }

  private void send(byte[] file, String expectedStatus) throws IOException {
    browser.find("input").sendKeys(save("upload-" + file.length, file));
    Await.until(() -> browser.find("#status").getText().contains(expectedStatus));
  }

  @Test
  void aListedOriginReadsPicturesHeadersAndErrors() throws IOException {
    try (var service =
        RunningService.start(
            "defocus.cors.allowed-origins=" + origin(), "defocus.api-keys=" + KEY)) {
      open(service.client(), KEY);
      assertThat(browser.driver().getPageSource()).doesNotContain(KEY);
      byte[] png = Pictures.file(SCENE, "png");
      send("%PDF-1.7".getBytes(UTF_8), "PDF");
      send(png, "blur;dur=");
      Image expected = client.blur("relativeRadius=0.02&highlights=0.5", png).image();
      assertThat(
              Reference.worstLevels(
                  Pictures.plane(browser.pixels("img"), 2), Pictures.plane(expected, 2)))
          .isZero();
    }
  }

  @Test
  void aPageReadsWhyItsTokenIsRefused() throws IOException {
    try (var service =
        RunningService.start(
            "defocus.cors.allowed-origins=" + origin(), "defocus.api-keys=" + KEY)) {
      open(service.client(), KEY + "-of-another-service");
      send(Pictures.file(SCENE, "png"), "not signed");
    }
  }

  @Test
  void anyOtherOriginIsKeptOut() throws IOException {
    open(client, "");
    send(Pictures.file(SCENE, "png"), "Failed to fetch");
    assertThat(browser.errors()).anyMatch(error -> error.contains("CORS"));
  }
}
