package dev.defocus.codec.spi;

import java.io.IOException;
import java.io.InputStream;

/**
 * Unpacks another stream a byte at a time. Callers know how much to expect, so an end is an error.
 */
public abstract class Unpacker extends InputStream {
  protected final InputStream packed;

  protected Unpacker(InputStream packed) {
    this.packed = packed;
  }

  protected abstract int next() throws IOException;

  @Override
  public final int read() throws IOException {
    return next();
  }

  /** InputStream's own would swallow an error after the first byte. */
  @Override
  public final int read(byte[] into, int at, int length) throws IOException {
    for (int i = at; i < at + length; i++) {
      into[i] = (byte) next();
    }
    return length;
  }

  @Override
  public final void close() throws IOException {
    packed.close();
  }
}
