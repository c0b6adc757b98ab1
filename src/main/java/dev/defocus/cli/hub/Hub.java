package dev.defocus.cli.hub;

import dev.defocus.cli.files.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;

/** Fetches files from Hugging Face's hub, or from the mirror that {@code HF_ENDPOINT} names. */
public final class Hub {
  private static final String USUAL_ENDPOINT = "https://huggingface.co";
  private static final int SILENCE_MILLIS = 30_000;
  private static final int MOST_REDIRECTS = 10;
  private static final int PIECE_BYTES = 64 << 10;

  /** Takes the next bytes of a file. */
  @FunctionalInterface
  interface Receiver {
    void accept(byte[] piece, int length);
  }

  private final String endpoint;
  private final Proxies proxies;

  public Hub(Map<String, String> environment) {
    String named = environment.getOrDefault("HF_ENDPOINT", "").strip().replaceAll("/+$", "");
    this.endpoint = named.isEmpty() ? USUAL_ENDPOINT : named;
    this.proxies = new Proxies(environment);
    if (!endpoint.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?")) {
      throw new UsageException(
          "HF_ENDPOINT must be an address such as " + USUAL_ENDPOINT + ", with no user or query.");
    }
  }

  String page(HubModel model) {
    return endpoint + "/" + model.repository();
  }

  /** Reads one file of a model's repository. Some mirrors know only its main branch. */
  void read(HubModel model, String path, Receiver receiver) {
    for (String revision : List.of(model.revision(), "main")) {
      String address = page(model) + "/resolve/" + revision + "/" + path;
      try {
        if (read(URI.create(address), receiver)) {
          return;
        }
      } catch (IOException | IllegalArgumentException e) {
        String cause =
            e instanceof UnknownHostException
                ? "The host " + e.getMessage() + " is not known"
                : e.getMessage();
        throw new PullException(
            "Cannot fetch %s: %s. Check the network, or set HTTPS_PROXY or HF_ENDPOINT."
                .formatted(address, cause),
            e);
      }
    }
    throw new PullException("%s has no file %s.".formatted(page(model), path));
  }

  /**
   * Gives false if there is no such file. Redirects are followed here, since the next host may need
   * another proxy. {@code HttpClient} would wait for ever on a download that has stalled.
   */
  private boolean read(URI first, Receiver receiver) throws IOException {
    URI address = first;
    for (int hops = 0; hops <= MOST_REDIRECTS; hops++) {
      HttpURLConnection connection = proxies.open(address);
      try {
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(SILENCE_MILLIS);
        connection.setReadTimeout(SILENCE_MILLIS);
        int status = connection.getResponseCode();
        String location = connection.getHeaderField("Location");
        if (status == HttpURLConnection.HTTP_OK) {
          transfer(connection.getInputStream(), receiver);
          return true;
        }
        if (status == HttpURLConnection.HTTP_NOT_FOUND) {
          return false;
        }
        if (status / 100 != 3 || location == null) {
          throw new IOException("The answer has the status " + status);
        }
        address = redirected(address, location);
      } finally {
        connection.disconnect();
      }
    }
    throw new IOException("It is redirected over " + MOST_REDIRECTS + " times");
  }

  private static URI redirected(URI from, String location) throws IOException {
    URI to = from.resolve(location);
    if (to.getHost() == null
        || !("https".equals(to.getScheme()) || from.getScheme().equals(to.getScheme()))) {
      throw new IOException("It is redirected to an address that is not HTTPS");
    }
    return to;
  }

  private static void transfer(InputStream body, Receiver receiver) throws IOException {
    try (body) {
      byte[] piece = new byte[PIECE_BYTES];
      for (int length = body.read(piece); length >= 0; length = body.read(piece)) {
        receiver.accept(piece, length);
      }
    }
  }
}
