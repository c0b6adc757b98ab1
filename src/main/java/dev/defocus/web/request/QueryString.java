package dev.defocus.web.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.options.Parameters;
import dev.defocus.options.RawParameter;
import dev.defocus.options.Route;
import dev.defocus.options.Values;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.util.Objects;

/**
 * Reads a request's query. The servlet's own parser would also consume a raw body that looks like a
 * form.
 */
public final class QueryString {
  private QueryString() {}

  public static Parameters parse(Route route, HttpServletRequest request) {
    var parameters = new Parameters(route);
    for (String pair : Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (!pair.isEmpty()) {
        add(parts[0], parts.length > 1 ? parts[1] : "", parameters);
      }
    }
    return parameters;
  }

  private static void add(String name, String text, Parameters into) {
    try {
      // A plus sign in an exponent, as in 1e+3, is kept, since no value has a space there.
      into.add(
          RawParameter.Source.QUERY,
          URLDecoder.decode(name, UTF_8),
          URLDecoder.decode(text.replaceAll("(?<=\\d[eE])\\+", "%2B"), UTF_8));
    } catch (IllegalArgumentException e) {
      into.reject(
          Values.shorten(name),
          "The query has a broken percent sign at "
              + Values.quote(name + "=" + text)
              + ". Write % as %25.");
    }
  }
}
