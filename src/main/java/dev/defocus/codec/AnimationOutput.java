package dev.defocus.codec;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.AnimationEncoder;
import dev.defocus.codec.spi.Timing;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How an animation will be written. */
public final class AnimationOutput {
  private final AnimationEncoder encoder;
  private final Layout layout;
  private final Timing timing;
  private final OutputSettings settings;

  AnimationOutput(AnimationEncoder encoder, Layout layout, Timing timing, OutputSettings settings) {
    this.encoder = encoder;
    this.layout = layout;
    this.timing = timing;
    this.settings = settings;
  }

  public void warnOfLoss(Warnings warnings) {
    encoder.warnOfLoss(timing, warnings);
  }

  /** The time that each frame takes beyond the usual, counted in multiply-adds. */
  public double frameWork() {
    return encoder.frameWork(layout, settings);
  }

  /** The memory that a {@link Writer} keeps from its first frame to its last. */
  public Footprint keptMemory() {
    return encoder.keptMemory(layout);
  }

  /** The memory that each frame of a batch takes while it is written, besides its image. */
  public Footprint frameMemory() {
    return encoder.frameMemory(layout, settings);
  }

  /** Starts the file. The store must stay open until its last frame is written. */
  public Writer write(PixelStore store) {
    return new Writer(store);
  }

  /** One file in the making. Its head may state its length, and so is written last. */
  public final class Writer {
    private final PixelStore store;
    private AnimationEncoder.@Nullable Writer started;

    private Writer(PixelStore store) {
      this.store = store;
    }

    /** Writes the next frames to the part of the file that follows its head. */
    public void write(List<Image> frames, OutputStream body, Workers workers) throws IOException {
      AnimationEncoder.Writer writer =
          started == null ? encoder.start(frames.getFirst(), timing, settings, store) : started;
      started = writer;
      MemoryLedger.step(
          frameMemory().times(frames.size()), () -> writer.write(frames, body, workers));
    }

    public void head(long bodyBytes, OutputStream out) throws IOException {
      requireNonNull(started).head(bodyBytes, out);
    }
  }
}
