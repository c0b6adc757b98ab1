package dev.defocus.pages;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.defocus.testing.Await;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The pages behind a proxy that serves them under a path, and has nothing at its root. */
class PathPrefixTest extends BrowserTestBase {

  private static final String PREFIX = "/tools/blur";

  private HttpServer proxy;

  @BeforeEach
  void startProxy() throws IOException {
    proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    proxy.createContext(PREFIX + "/", this::forward);
    proxy.start();
  }

  @AfterEach
  void stopProxy() {
    proxy.stop(0);
  }

  private void forward(HttpExchange exchange) throws IOException {
    String target = exchange.getRequestURI().toString().substring(PREFIX.length());
    byte[] body = exchange.getRequestBody().readAllBytes();
    HttpResponse<byte[]> answer =
        client.lenient().send(exchange.getRequestMethod(), target, body).response();
    for (String name : List.of("Content-Type", "Location")) {
      answer.headers().firstValue(name).ifPresent(v -> exchange.getResponseHeaders().set(name, v));
    }
    exchange.sendResponseHeaders(answer.statusCode(), 0);
    exchange.getResponseBody().write(answer.body());
    exchange.close();
  }

  private String base() {
    return "http://127.0.0.1:" + proxy.getAddress().getPort() + PREFIX;
  }

  @Test
  void theReferenceSendsItsRequestsThroughThePrefix() {
    browser.driver().get(base() + "/docs/");
    browser.find("#operations-service-getCapabilities .opblock-summary-control").click();
    browser.find("button.execute").click();
    assertThat(browser.find(".live-responses-table tbody .response-col_status").getText())
        .isEqualTo("200");
    assertThat(browser.find(".request-url pre").getText()).isEqualTo(base() + "/v1/capabilities");
  }

  @Test
  void soDoesThePlayground() {
    browser.driver().get(base() + "/");
    Await.until(() -> browser.find("#full-curl").getText().contains(base() + "/v1/blur?"));
    assertThat(browser.errors()).isEmpty();
  }
}
