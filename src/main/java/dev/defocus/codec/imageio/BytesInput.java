package dev.defocus.codec.imageio;

import dev.defocus.codec.spi.Bytes;
import javax.imageio.stream.ImageInputStreamImpl;

/** Lets ImageIO read a file's bytes where they lie. Each read is a chance to stop the job. */
final class BytesInput extends ImageInputStreamImpl {
  private final Bytes file;
  private final Runnable checkpoint;

  BytesInput(Bytes file, Runnable checkpoint) {
    this.file = file;
    this.checkpoint = checkpoint;
  }

  @Override
  public int read() {
    bitOffset = 0;
    return streamPos < file.size() ? file.u8(streamPos++) : -1;
  }

  @Override
  public int read(byte[] into, int at, int length) {
    checkpoint.run();
    bitOffset = 0;
    int count = file.copyTo(streamPos, into, at, length);
    streamPos += Math.max(0, count);
    return count;
  }

  @Override
  public long length() {
    return file.size();
  }
}
