package dev.defocus.web.filter;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.web.problem.Problem;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Lets pages of the listed origins read every answer, errors included. Spring's own filter refuses
 * other origins outright, and behind a proxy that ends TLS it takes the playground for one.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 20)
class CrossOriginFilter extends OncePerRequestFilter {
  private static final String EXPOSED =
      String.join(
          ", ",
          OwnHeaders.SERVER_TIMING,
          OwnHeaders.WARNING,
          OwnHeaders.WARNING_CODES,
          OwnHeaders.FOCUS,
          OwnHeaders.REQUEST_ID,
          HttpHeaders.CONTENT_DISPOSITION,
          HttpHeaders.RETRY_AFTER,
          HttpHeaders.ETAG);

  private final Access.Cors cors;

  CrossOriginFilter(Access access) {
    this.cors = access.cors();
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    if (!cors.allowedOrigins().isEmpty()) {
      response.addHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN);
    }
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    boolean allowed = origin != null && cors.allows(origin);
    if (allowed) {
      response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
      response.setHeader(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, EXPOSED);
      response.setHeader("Timing-Allow-Origin", origin);
    }
    if (!CorsUtils.isPreFlightRequest(request)) {
      chain.doFilter(request, response);
    } else if (allowed) {
      response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST");
      response.setHeader(
          HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS,
          request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_HEADERS));
      response.setHeader(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "3600");
      response.setStatus(HttpStatus.NO_CONTENT.value());
    } else {
      Problem.of(
              ErrorCode.ORIGIN_NOT_ALLOWED,
              "Pages of this origin may not call the service. Add it to"
                  + " DEFOCUS_CORS_ALLOWED_ORIGINS.")
          .send(request, response);
    }
  }
}
