package dev.defocus.web.request;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;

/** A request's body, which throws if it is too long or arrives too slowly. */
public final class LimitedInput extends InputStream {
  private final HttpServletRequest request;
  private final InputStream body;
  private final UploadLimits limits;
  private final ActiveRequests.Slot slot;
  private final long start = System.nanoTime();
  private long count;

  public LimitedInput(HttpServletRequest request, UploadLimits limits, ActiveRequests.Slot slot)
      throws IOException {
    this.request = request;
    this.limits = limits;
    this.slot = slot;
    // The size is checked before the stream is opened, so that a client that waits for "100
    // Continue" sends nothing.
    checkSize(request.getContentLengthLong());
    this.body = request.getInputStream();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    int read;
    try {
      read = body.read(into, at, length);
    } catch (IOException e) {
      if (e instanceof SocketTimeoutException || e.getCause() instanceof SocketTimeoutException) {
        throw slow("stalled for", limits.idleTimeout());
      }
      throw e;
    }
    if (read > 0) {
      if (count == 0) {
        ContinueValve.bodyHasStarted(request);
      }
      count += read;
      checkSize(count);
      slot.receive(read);
    }
    if (System.nanoTime() - start > limits.uploadTimeout().toNanos()) {
      throw slow("took over", limits.uploadTimeout());
    }
    return read;
  }

  private static RequestException slow(String how, Duration limit) {
    return new RequestException(
        ErrorCode.UPLOAD_TIMEOUT,
        "The upload "
            + how
            + " "
            + limit.toSeconds()
            + " s. Check the connection, and send it again.");
  }

  private void checkSize(long bytes) {
    long limit = limits.maxUploadSize().toBytes();
    if (bytes > limit) {
      String size = limit % (1 << 20) == 0 ? (limit >> 20) + " MiB" : limit + " bytes";
      throw new RequestException(
          ErrorCode.UPLOAD_TOO_LARGE,
          "The upload is over the limit of " + size + ". Send a smaller or more compressed file.");
    }
  }
}
