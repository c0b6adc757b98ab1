package dev.defocus.web.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.RunningService;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
  private static final String ORIGIN = "https://app.example";
  private static RunningService service;

  private final Client client = service.client();

  @BeforeAll
  static void start() {
    service =
        RunningService.start(
            "defocus.api-keys=first, second,", "defocus.cors.allowed-origins=https://App.example/");
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @ParameterizedTest
  @CsvSource({
    "X-API-Key, first, 200",
    "Authorization, Bearer second, 200",
    "Authorization, bearer first, 200",
    "Authorization, Basic first, 401",
    "Authorization, Bearer, 401",
    "X-API-Key, '', 401",
    "X-API-Key, firs, 401"
  })
  void onlyAConfiguredKeyOpensTheApi(String header, String value, int status) {
    assertThat(client.get("/v1/capabilities", header, value).status()).isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/v1;a/kernel", "/%761/kernel", "/actuator/../v1/kernel", "/v1/kernel/preview"})
  void noSpellingOfAPathPassesTheGuard(String path) {
    assertThat(client.get(path).status()).isIn(401, 404);
  }

  @Test
  void probesMetricsAndTheSpecificationNeedNoKeyAndNothingElseIsExposed() {
    for (String path : List.of("health/liveness", "health/readiness", "prometheus")) {
      assertThat(client.get("/actuator/" + path).status()).isEqualTo(200);
    }
    assertThat(client.get("/openapi.yaml").status()).isEqualTo(200);
    for (String path : List.of("", "/env", "/configprops", "/heapdump", "/metrics", "/info")) {
      client.get("/actuator" + path).problem(404);
    }
  }

  @Test
  void aListedOriginMayAskFirstAndReadErrors() {
    Answer preflight = preflight(ORIGIN);
    assertThat(preflight.status()).isEqualTo(204);
    assertThat(preflight.header("Access-Control-Allow-Headers")).isEqualTo("x-api-key");
    Answer refused = client.send("POST", "/v1/blur", new byte[1], "Origin", ORIGIN);
    assertThat(refused.problem(401)).contains("needs an API key");
    assertThat(refused.header("Access-Control-Allow-Origin")).isEqualTo(ORIGIN);
    assertThat(refused.header("Access-Control-Expose-Headers"))
        .contains(
            "Server-Timing",
            "Defocus-Warning,",
            "Defocus-Warning-Codes",
            "Retry-After",
            "Content-Disposition");
  }

  @Test
  void otherOriginsGetNoPermission() {
    String other = ORIGIN + ".other.example";
    assertThat(preflight(other).problem(403)).contains("DEFOCUS_CORS_ALLOWED_ORIGINS");
    assertThat(client.get("/v1/kernel", "Origin", other).header("Access-Control-Allow-Origin"))
        .isNull();
  }

  private Answer preflight(String origin) {
    return client.send(
        "OPTIONS",
        "/v1/blur",
        null,
        "Origin",
        origin,
        "Access-Control-Request-Method",
        "POST",
        "Access-Control-Request-Headers",
        "x-api-key");
  }
}
