package dev.defocus.web.filter;

import java.util.List;
import java.util.Locale;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Who may call the API.
 *
 * @param apiKeys the keys that are accepted; if there are none, anyone may call
 */
@ConfigurationProperties("defocus")
public record Access(@DefaultValue List<String> apiKeys, @DefaultValue Cors cors) {
  public Access {
    apiKeys = apiKeys.stream().map(String::strip).filter(key -> !key.isEmpty()).toList();
  }

  /** The origins whose pages may read answers; {@code *} for all. */
  record Cors(@DefaultValue List<String> allowedOrigins) {
    Cors {
      // Browsers send an origin in lower case, with no slash at its end.
      allowedOrigins =
          allowedOrigins.stream()
              .map(origin -> origin.strip().toLowerCase(Locale.ROOT).replaceFirst("/$", ""))
              .filter(origin -> !origin.isEmpty())
              .toList();
    }

    boolean allows(String origin) {
      return allowedOrigins.contains("*") || allowedOrigins.contains(origin);
    }
  }

  @Override
  public String toString() {
    return "Access[" + apiKeys.size() + " keys, " + cors + "]";
  }
}
