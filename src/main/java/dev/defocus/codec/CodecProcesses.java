package dev.defocus.codec;

import dev.defocus.codec.helper.ProcessPool;
import java.time.Duration;

/**
 * The processes in which libheif, libjxl and OpenEXR run. None is started until a file needs it.
 */
public final class CodecProcesses implements AutoCloseable {

  private static final ProcessPool.Retirement RETIREMENT =
      new ProcessPool.Retirement(1000, Duration.ofMinutes(2));

  final ProcessPool pool = new ProcessPool(CodecWorkerMain.class, RETIREMENT);

  /** Retires those idle ones that this much memory cannot hold, now and from now on. */
  public void keepIdleWithin(long bytes) {
    pool.keepIdleWithin(bytes);
  }

  public int alive() {
    return pool.alive();
  }

  /** How many have died or been ended in the middle of their work. */
  public long lost() {
    return pool.lost();
  }

  @Override
  public void close() {
    pool.close();
  }
}
