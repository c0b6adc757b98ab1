package dev.defocus.web.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.MACVerifier;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Checks the short-lived JSON Web Tokens that a page may send in place of an API key. */
final class Tokens {
  /** A shorter key could be guessed from one token, which any visitor of a page can read. */
  private static final int LEAST_KEY_BYTES = 32;

  private static final Duration LONGEST_LIFE = Duration.ofDays(1);

  /** The start of a token, whose header is a JSON object in base64, and its two dots. */
  private static final Pattern FORM = Pattern.compile("e[\\w=-]++\\.[\\w=-]*+\\.[\\w=-]*+");

  private final List<byte[]> keys;

  Tokens(List<String> apiKeys) {
    this.keys =
        apiKeys.stream()
            .map(key -> key.getBytes(UTF_8))
            .filter(key -> key.length >= LEAST_KEY_BYTES)
            .toList();
  }

  static boolean looksLikeOne(String text) {
    return FORM.matcher(text).matches();
  }

  /** Throws unless the token is signed by one of the keys and is valid now. */
  void check(String token) {
    Map<String, Object> claims = verifiedClaims(token);
    double now = System.currentTimeMillis() / 1e3;
    if (!(claims.get("exp") instanceof Number expiry)) {
      throw invalid("The token has no exp. Give it one, in seconds since 1970.");
    }
    if (expiry.doubleValue() <= now) {
      throw new RequestException(
          ErrorCode.EXPIRED_TOKEN,
          "The token has expired. Get a new one and send the request again.");
    }
    if (expiry.doubleValue() > now + LONGEST_LIFE.toSeconds()) {
      throw invalid(
          "The token's exp is more than a day ahead. It counts seconds, not milliseconds.");
    }
    if (!(claims.getOrDefault("nbf", now) instanceof Number start) || start.doubleValue() > now) {
      throw invalid("The token is not valid yet, by its nbf.");
    }
  }

  /** The claims are read as they are stated, since a date of the library's could overflow. */
  private Map<String, Object> verifiedClaims(String token) {
    try {
      JWSObject signed = JWSObject.parse(token);
      if (signed.getHeader().getAlgorithm().equals(JWSAlgorithm.HS256)) {
        for (byte[] key : keys) {
          if (signed.verify(new MACVerifier(key))) {
            return Objects.requireNonNullElse(signed.getPayload().toJSONObject(), Map.of());
          }
        }
      }
    } catch (ParseException | JOSEException | RuntimeException malformed) {
      // The library meets some malformed headers with unchecked exceptions.
      throw badSignature();
    }
    throw badSignature();
  }

  private static RequestException badSignature() {
    return invalid(
        "The token is not signed by HS256 with one of this service's API keys that has at least %d bytes."
            .formatted(LEAST_KEY_BYTES));
  }

  private static RequestException invalid(String why) {
    return new RequestException(ErrorCode.INVALID_TOKEN, why);
  }
}
