package dev.defocus.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Set;

/**
 * Calls a service over real HTTP. Every answer of the API is checked against the specification, and
 * so is every request that succeeds, unless the client is {@link #lenient}.
 */
public record Client(URI base, boolean strict) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Client(int port) {
    this(URI.create("http://127.0.0.1:" + port), true);
  }

  /** For spellings that the service forgives but the specification does not list. */
  public Client lenient() {
    return new Client(base, false);
  }

  public Answer get(String target, String... headers) {
    return send("GET", target, null, headers);
  }

  public Answer blur(String query, byte[] image) {
    return send("POST", "/v1/blur?" + query, image, "Content-Type", "application/octet-stream");
  }

  public Answer inspect(String query, byte[] image) {
    return send("POST", "/v1/inspect?" + query, image, "Content-Type", "application/octet-stream");
  }

  public Answer blurAccepting(String accept, String query, byte[] image) {
    return send(
        "POST",
        "/v1/blur?" + query,
        image,
        "Content-Type",
        "application/octet-stream",
        "Accept",
        accept);
  }

  public Answer blur(String query, Form form) {
    return send("POST", "/v1/blur?" + query, form.bytes(), "Content-Type", Form.TYPE);
  }

  /** The sum of the Prometheus series whose lines start so. There must be one. */
  public double metric(String start) {
    return get("/actuator/prometheus")
        .text()
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .reduce(Double::sum)
        .orElseThrow();
  }

  public Answer send(String method, String target, byte[] body, String... headers) {
    var builder =
        HttpRequest.newBuilder(base.resolve(target))
            .timeout(Duration.ofMinutes(2))
            .method(
                method,
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(body));
    HttpRequest request = (headers.length == 0 ? builder : builder.headers(headers)).build();
    try {
      HttpResponse<byte[]> response = HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
      if (target.startsWith("/v1/")
          && !method.equals("OPTIONS")
          && !Set.of(404, 405).contains(response.statusCode())) {
        Specification.checkAnswer(response);
        if (strict && response.statusCode() == 200) {
          Specification.checkRequest(request, body);
        }
      }
      return new Answer(response);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
