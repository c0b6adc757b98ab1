package dev.defocus.cli.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A hub on loopback, which redirects downloads as the real one does. It serves as a proxy too. */
public final class StandInHub implements AutoCloseable {
  private static final String STORAGE = "/storage";

  /** The files by their path. */
  public final Map<String, byte[]> files = new ConcurrentHashMap<>();

  /** The target of each request, which is a whole address if it came for a proxy. */
  public final List<String> asked = new CopyOnWriteArrayList<>();

  /** How many bytes of a file are sent before the connection is dropped. */
  volatile int mostBytes = Integer.MAX_VALUE;

  /** The credentials that it demands as a proxy, or null. */
  volatile String proxyUser;

  private final HttpServer server;

  public StandInHub() {
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", this::answer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.start();
  }

  public String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      asked.add(exchange.getRequestURI().toString());
      String path = exchange.getRequestURI().getPath();
      if (proxyUser != null
          && !("Basic " + Base64.getEncoder().encodeToString(proxyUser.getBytes(UTF_8)))
              .equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))) {
        exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"test\"");
        exchange.sendResponseHeaders(407, -1);
      } else if (path.startsWith(STORAGE)) {
        byte[] file = files.get(path.substring(STORAGE.length()));
        exchange.sendResponseHeaders(200, file.length);
        exchange.getResponseBody().write(file, 0, Math.min(file.length, mostBytes));
        exchange.getResponseBody().flush();
      } else {
        exchange.getResponseHeaders().add("Location", STORAGE + path);
        exchange.sendResponseHeaders(files.containsKey(path) ? 302 : 404, -1);
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
