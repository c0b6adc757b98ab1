package dev.defocus.web.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  public ApiKeys(Access access) {
    this.digests = access.apiKeys().stream().map(ApiKeys::digest).toList();
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (digests.isEmpty()) {
      return true;
    }
    List<String> offered = new ArrayList<>();
    Optional.ofNullable(request.getHeader(HEADER)).ifPresent(offered::add);
    String authorization = request.getHeader(HttpHeaders.AUTHORIZATION);
    if (authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      offered.add(authorization.substring(BEARER.length()));
    }
    boolean matched = false;
    for (String key : offered) {
      byte[] digest = digest(key.strip());
      for (byte[] known : digests) {
        matched |= MessageDigest.isEqual(digest, known);
      }
    }
    if (!matched) {
      throw new RequestException(
          offered.isEmpty() ? ErrorCode.MISSING_API_KEY : ErrorCode.INVALID_API_KEY,
          (offered.isEmpty() ? "This service needs an API key." : "The API key is not valid.")
              + " Send a key as Authorization: Bearer <key> or as "
              + HEADER
              + ": <key>.");
    }
    return true;
  }

  private static byte[] digest(String key) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(key.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
