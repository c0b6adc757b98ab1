package dev.defocus.web;

import dev.defocus.service.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;

/** A request body that refuses to be longer than the limit. */
final class LimitedInput extends InputStream {
  private final InputStream body;
  private final long limit;
  private long count;

  LimitedInput(HttpServletRequest request, long limit) throws IOException {
    this.limit = limit;
    // Before the stream is touched, so that a client waiting for "100 Continue" sends nothing.
    check(request.getContentLengthLong());
    this.body = request.getInputStream();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    int read = body.read(into, at, length);
    count += Math.max(0, read);
    check(count);
    return read;
  }

  private void check(long bytes) {
    if (bytes > limit) {
      String size = limit % (1 << 20) == 0 ? (limit >> 20) + " MiB" : limit + " bytes";
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "The upload is over the limit of " + size + ". Send a smaller or more compressed file.");
    }
  }
}
