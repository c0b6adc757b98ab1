package dev.defocus.estimate;

import dev.defocus.digest.Sha256;
import dev.defocus.image.Layout;
import dev.defocus.work.Checkpoint;
import java.lang.foreign.MemorySegment;
import java.security.MessageDigest;
import java.util.Optional;

/**
 * Tells the pictures that models have seen apart.
 *
 * @param digest the SHA-256 of the picture's file, or nothing if no estimate of it is to be kept
 * @param original whether it is the sharp original inside that file
 */
public record PictureId(Optional<String> digest, boolean original, Layout layout) {
  private static final int PIECE_BYTES = 1 << 20;

  /**
   * Stands for every frame of an animation. Their estimates would push all others out of a cache.
   */
  public static PictureId ofFrames(Layout layout) {
    return new PictureId(Optional.empty(), false, layout);
  }

  public static PictureId of(MemorySegment file, boolean original, Layout layout) {
    MessageDigest digest = Sha256.start();
    for (long at = 0; at < file.byteSize(); at += PIECE_BYTES) {
      Checkpoint.pass();
      digest.update(file.asSlice(at, Math.min(PIECE_BYTES, file.byteSize() - at)).asByteBuffer());
    }
    return new PictureId(Optional.of(Sha256.finish(digest)), original, layout);
  }
}
