package dev.defocus.web.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.testing.Answer;
import dev.defocus.testing.RunningService;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The tokens are signed here with the JDK alone, and not with the library that checks them. */
class TokenTest {
  private static final String KEY = "a-key-that-has-exactly-32-bytes!";
  private static final String LONG_KEY = "\u00e9".repeat(32);
  private static final String SHORT_KEY = KEY.substring(1);
  private static final String HS256 = "{\"alg\":\"HS256\",\"typ\":\"JWT\"}";

  private static RunningService service;

  @BeforeAll
  static void start() {
    service =
        RunningService.start(
            "defocus.api-keys=" + String.join(",", SHORT_KEY, KEY, LONG_KEY, "e1.is.a-key"));
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static String base64(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  private static String unsigned(String header, String claims) {
    return base64(header.getBytes(UTF_8)) + "." + base64(claims.getBytes(UTF_8));
  }

  private static String token(String header, String claims, String key) throws Exception {
    Mac mac = Mac.getInstance(header.contains("HS512") ? "HmacSHA512" : "HmacSHA256");
    mac.init(new SecretKeySpec(key.getBytes(UTF_8), mac.getAlgorithm()));
    String signed = unsigned(header, claims);
    return signed + "." + base64(mac.doFinal(signed.getBytes(UTF_8)));
  }

  private static long in(long seconds) {
    return Instant.now().getEpochSecond() + seconds;
  }

  private static String expiring(long seconds) {
    return "{\"exp\":" + in(seconds) + "}";
  }

  private static Answer call(String token) {
    return service.client().get("/v1/capabilities", "Authorization", "Bearer " + token);
  }

  private static void assertInvalid(String token, String words) {
    Answer answer = call(token);
    assertThat(answer.code(401)).isEqualTo("invalid-token");
    assertThat(answer.problem(401)).contains(words);
    assertThat(answer.header("WWW-Authenticate")).startsWith("Bearer");
  }

  @Test
  void anyLongKeySignsATokenForUpToADay() throws Exception {
    assertThat(call(token(HS256, expiring(60), KEY)).json().get("version").stringValue())
        .matches("\\d+\\.\\d+\\.\\d+\\+\\p{XDigit}{12}");
    call(token(HS256, expiring(86_400), LONG_KEY)).ok();
    call(token(HS256, "{\"sub\":\"u\",\"nbf\":1,\"exp\":" + in(60) + ".5}", KEY)).ok();
    call("e1.is.a-key").ok();
  }

  @Test
  void anExpiredTokenHasACodeOfItsOwn() throws Exception {
    assertThat(call(token(HS256, expiring(-1), KEY)).code(401)).isEqualTo("expired-token");
  }

  @Test
  void theExpiryMustBeThereAndNear() throws Exception {
    for (String claims :
        List.of("{}", "{\"exp\":null}", "{\"exp\":\"" + in(60) + "\"}", "[]", "no JSON")) {
      assertInvalid(token(HS256, claims, KEY), "no exp");
    }
    // The last one is a minute ahead if its milliseconds overflow.
    for (long seconds : new long[] {86_460, 1000 * in(0), (1L << 61) + 60}) {
      assertInvalid(token(HS256, expiring(seconds), KEY), "more than a day");
    }
    assertInvalid(token(HS256, "{\"nbf\":" + in(60) + ",\"exp\":" + in(90) + "}", KEY), "nbf");
  }

  @Test
  void onlyHs256WithALongKeyOfOursCounts() throws Exception {
    String good = token(HS256, expiring(60), KEY);
    for (String token :
        List.of(
            unsigned("{\"alg\":\"none\"}", expiring(60)) + ".",
            unsigned(HS256, expiring(60)) + ".",
            unsigned(HS256, expiring(900)) + good.substring(good.lastIndexOf('.')),
            token("{\"alg\":\"HS512\"}", expiring(60), LONG_KEY),
            token("{\"alg\":\"RS256\"}", expiring(60), KEY),
            token("{\"alg\":\"HS256\",\"crit\":[\"x\"],\"x\":1}", expiring(60), KEY),
            token("{\"alg\":null}", expiring(60), KEY),
            token("{\"a\":".repeat(2000), expiring(60), KEY),
            token(HS256, expiring(60), KEY + "?"),
            token(HS256, expiring(-60), KEY + "?"),
            token(HS256, expiring(60), SHORT_KEY))) {
      assertInvalid(token, "not signed by HS256");
    }
  }

  @Test
  void aTokenIsNoApiKey() throws Exception {
    Answer answer =
        service.client().get("/v1/capabilities", "X-API-Key", token(HS256, expiring(60), KEY));
    assertThat(answer.code(401)).isEqualTo("invalid-api-key");
  }
}
