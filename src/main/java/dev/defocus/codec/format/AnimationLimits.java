package dev.defocus.codec.format;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;

/**
 * The limits on an animation that is blurred whole.
 *
 * @param bytes of the result, which waits in a temporary file
 */
public record AnimationLimits(int frames, long bytes) {
  public static final int DEFAULT_FRAMES = 2500;
  public static final AnimationLimits DEFAULT = new AnimationLimits(DEFAULT_FRAMES, 256L << 20);

  /** WebP counts a file's bytes in 32 bits. */
  private static final long MOST_BYTES = 2L << 30;

  public AnimationLimits {
    if (frames < 1 || bytes < 1 || bytes > MOST_BYTES) {
      throw new IllegalArgumentException(
          "max-frames must be over 0, and max-animation-size must be over 0 and at most 2GB");
    }
  }

  /** Throws if a result has grown too large, with so many of its frames written. */
  public void checkSize(long written, int frame, int of) {
    if (written > bytes) {
      throw new RequestException(
          ErrorCode.ANIMATION_TOO_LARGE,
          ("The result passes the limit of %d bytes at frame %d of %d. Ask for a smaller width, or"
                  + " for format=webp with a lower quality.")
              .formatted(bytes, frame, of));
    }
  }
}
