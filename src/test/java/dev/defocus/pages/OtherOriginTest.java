package dev.defocus.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.defocus.image.Image;
import dev.defocus.testing.Await;
import dev.defocus.testing.Client;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Serves the frontend recipe from an origin of its own. */
class OtherOriginTest extends BrowserTestBase {
  private HttpServer site;

  @AfterEach
  void stopSite() {
    site.stop(0);
  }

  private String origin() {
    return "http://127.0.0.1:" + site.getAddress().getPort();
  }

  @BeforeEach
  void startSite() throws IOException {
    site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    site.start();
  }

  private void open(Client service) throws IOException {
    byte[] page =
        Files.readString(Path.of("examples/frontend.html"))
            .replace("http://localhost:8080", service.base().toString())
            .getBytes(UTF_8);
    site.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(200, page.length);
          exchange.getResponseBody().write(page);
          exchange.close();
        });
    browser.driver().get(origin());
  }

  private void send(byte[] file, String expectedStatus) throws IOException {
    browser.find("input").sendKeys(save("upload-" + file.length, file));
    Await.until(() -> browser.find("#status").getText().contains(expectedStatus));
  }

  @Test
  void aListedOriginReadsPicturesHeadersAndErrors() throws IOException {
    try (var service =
        RunningService.start("defocus.cors.allowed-origins=" + origin(), "defocus.api-keys=k")) {
      open(service.client());
      byte[] png = Pictures.file(SCENE, "png");
      send(png, "needs an API key");
      browser.find("#key").sendKeys("k");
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
  void anyOtherOriginIsKeptOut() throws IOException {
    open(client);
    send(Pictures.file(SCENE, "png"), "Failed to fetch");
    assertThat(browser.errors()).anyMatch(error -> error.contains("CORS"));
  }
}
