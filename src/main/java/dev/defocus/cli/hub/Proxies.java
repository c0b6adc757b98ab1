package dev.defocus.cli.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens connections through the proxies that the environment names, which Java itself ignores. */
record Proxies(Map<String, String> environment) {

  /** Without a variable for the address, Java's own proxy properties apply. */
  HttpURLConnection open(URI address) throws IOException {
    Optional<String> named =
        variable(address.getScheme() + "_proxy").or(() -> variable("all_proxy"));
    if (named.isEmpty()) {
      return (HttpURLConnection) address.toURL().openConnection();
    }
    if (isExempt(address)) {
      return (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
    }
    URI proxy = parse(named.get());
    boolean socks = proxy.getScheme().startsWith("socks");
    var place =
        new InetSocketAddress(
            proxy.getHost(), proxy.getPort() > 0 ? proxy.getPort() : socks ? 1080 : 80);
    var connection =
        (HttpURLConnection)
            address
                .toURL()
                .openConnection(new Proxy(socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP, place));
    if (proxy.getRawUserInfo() != null) {
      // Java refuses to send a password for a tunnel, which is what a proxy's address with one asks
      // for.
      System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
      connection.setAuthenticator(forProxy(proxy.getRawUserInfo().split(":", 2)));
    }
    return connection;
  }

  private Optional<String> variable(String name) {
    return Stream.of(name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
        .map(spelling -> environment.getOrDefault(spelling, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /**
   * {@code no_proxy} lists hosts, each of which stands for its subdomains too, and may have a port.
   */
  private boolean isExempt(URI address) {
    String host = "." + address.getHost().toLowerCase(Locale.ROOT);
    return Stream.of(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
        .anyMatch(
            entry -> {
              String suffix = "." + entry.replaceFirst("^\\*?\\.", "");
              return entry.equals("*")
                  || (!entry.isEmpty()
                      && (host.endsWith(suffix)
                          || (host + ":" + address.getPort()).endsWith(suffix)));
            });
  }

  /** The message leaves the address out, because it may hold a password. */
  private static URI parse(String text) {
    try {
      URI proxy = new URI(text.contains("://") ? text : "http://" + text);
      if (proxy.getHost() != null
          && proxy.getPort() <= 65_535
          && String.valueOf(proxy.getScheme()).matches("https?|socks5h?")) {
        return proxy;
      }
    } catch (URISyntaxException e) {
      // The message below serves this case too.
    }
    throw new PullException(
        "The proxy in the environment must have the form http://user:password@host:port, in which"
            + " only the host is needed.");
  }

  private static Authenticator forProxy(String[] user) {
    return new Authenticator() {
      @Override
      protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        return getRequestorType() == RequestorType.PROXY
            ? new PasswordAuthentication(
                decode(user[0]), decode(user.length > 1 ? user[1] : "").toCharArray())
            : null;
      }
    };
  }

  private static String decode(String part) {
    return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
  }
}
