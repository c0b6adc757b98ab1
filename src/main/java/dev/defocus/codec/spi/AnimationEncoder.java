package dev.defocus.codec.spi;

import dev.defocus.codec.format.OutputSettings;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes animations in one format, a batch of frames at a time. */
public interface AnimationEncoder {
  /** The memory that a {@link Writer} keeps from its first frame to its last. */
  Footprint keptMemory(Layout layout);

  /** The memory that each frame of a batch takes while it is written, besides its image. */
  Footprint frameMemory(Layout layout, OutputSettings settings);

  /** The time that each frame takes beyond what other encoders do, counted in multiply-adds. */
  double frameWork(Layout layout, OutputSettings settings);

  /** Warns if the format cannot play the animation at its own speed. */
  default void warnOfLoss(Timing timing, Warnings warnings) {}

  /**
   * Starts a file of pictures whose channels, depth and colour encoding the format can hold.
   *
   * @param first the first frame, to which all others are alike
   * @param store for the {@link #keptMemory}
   */
  Writer start(Image first, Timing timing, OutputSettings settings, PixelStore store);

  /** One file in the making. The result does not depend on how the frames are put into batches. */
  interface Writer {
    /** Writes what follows the file's {@link #head}, and ends the file with its last frame. */
    void write(List<Image> frames, OutputStream body, Workers workers) throws IOException;

    /** Writes the start of the file, which may state how long the rest is. */
    void head(long bodyBytes, OutputStream out) throws IOException;
  }
}
