package dev.defocus.codec.spi;

import dev.defocus.codec.format.ImageException;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.work.Checkpoint;
import java.util.Optional;

/** The frames of a file. Nothing is read until it is asked for. */
public interface Animation {
  /** How often it is shown from start to end, where 0 means for ever. */
  int plays();

  /** Starts at the first frame. */
  Cursor frames(Warnings warnings);

  /** Reads the frames' headers one after another. */
  @FunctionalInterface
  interface Cursor {
    /** Gives nothing after the last frame. Throws where the file is damaged or cut off. */
    Optional<StoredFrame> next();
  }

  /** The number of frames, up to any damage. */
  default int count() {
    int count = 0;
    try {
      for (Cursor cursor = frames(new Warnings()); cursor.next().isPresent(); count++) {
        Checkpoint.pass();
      }
    } catch (ImageException | OutsideFileException damaged) {
      // The first frame may still be blurred, so a file that is only inspected is not refused.
    }
    return Math.max(1, count);
  }
}
