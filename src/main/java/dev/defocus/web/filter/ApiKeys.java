package dev.defocus.web.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.digest.Sha256;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.HandlerInterceptor;

/** Guards the routes under /v1, if keys are configured. */
public final class ApiKeys implements HandlerInterceptor {
  static final String HEADER = "X-API-Key";

  private static final String BEARER = "Bearer ";

  /**
   * The keys' digests. All have one length, so the time that comparing takes reveals nothing of a
   * key's length.
   */
  private final List<byte[]> digests;

  private final Tokens tokens;

  public ApiKeys(Access access) {
    this.tokens = new Tokens(access.apiKeys());
    this.digests = access.apiKeys().stream().map(ApiKeys::digest).toList();
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (digests.isEmpty()) {
      return true;
    }
    Optional<String> bearer =
        Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
            .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
            .map(value -> value.substring(BEARER.length()).strip());
    List<String> offered =
        Stream.concat(Stream.ofNullable(request.getHeader(HEADER)), bearer.stream()).toList();
    if (matchesAny(offered)) {
      return true;
    }
    if (bearer.filter(Tokens::looksLikeOne).isPresent()) {
      tokens.check(bearer.get());
      return true;
    }
    throw new RequestException(
        offered.isEmpty() ? ErrorCode.MISSING_API_KEY : ErrorCode.INVALID_API_KEY,
        (offered.isEmpty() ? "This service needs an API key." : "The API key is not valid.")
            + " Send a key or a token as Authorization: Bearer <key>, or a key as "
            + HEADER
            + ": <key>.");
  }

  private boolean matchesAny(List<String> offered) {
    boolean matched = false;
    for (String key : offered) {
      byte[] digest = digest(key.strip());
      for (byte[] known : digests) {
        matched |= MessageDigest.isEqual(digest, known);
      }
    }
    return matched;
  }

  private static byte[] digest(String key) {
    return Sha256.start().digest(key.getBytes(UTF_8));
  }
}
