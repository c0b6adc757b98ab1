package dev.defocus.codec.gif;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.palette.Dither;
import dev.defocus.codec.palette.Histogram;
import dev.defocus.codec.palette.Palette;
import dev.defocus.codec.spi.AnimationEncoder;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Timing;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes animated GIF. A palette is kept for as long as it serves nearly as well as a new one,
 * because the pattern of the dither changes with it.
 */
record GifAnimationEncoder(GifEncoder stills) implements AnimationEncoder {
  /** One index is kept for pixels that are transparent or stay as they are. */
  private static final int COLOURS = 255;

  /** A palette is replaced once its error is so many times that of a new one. */
  private static final double WORN = 1.5;

  private static final int TICKS_A_SECOND = 100;
  private static final int MOST_TICKS = 0xffff;

  /** The first palette, the one in use, and that of the frame that is not yet written. */
  private static final int KEPT_PALETTES = 3;

  @Override
  public Footprint keptMemory(Layout layout) {
    return Footprint.heap(
        KEPT_PALETTES * Palette.BYTES + GifScreen.BYTES_A_PIXEL * layout.pixels());
  }

  @Override
  public Footprint frameMemory(Layout layout, OutputSettings settings) {
    return stills.workingMemory(layout, settings);
  }

  @Override
  public double frameWork(Layout layout, OutputSettings settings) {
    return stills.extraWork(layout, settings);
  }

  @Override
  public void warnOfLoss(Timing timing, Warnings warnings) {
    if (!timing.fitsTicks(TICKS_A_SECOND, MOST_TICKS)) {
      warnings.add(
          WarningCode.DELAYS_CHANGED,
          "A GIF has at most 50 frames a second, and at least one every 11 minutes, so the result"
              + " does not play at the input's speed. Ask for format=webp to keep that.");
    }
  }

  @Override
  public Writer start(Image first, Timing timing, OutputSettings settings, PixelStore store) {
    MemoryLedger.keep(keptMemory(first.layout()).heap());
    return new FileWriter(first.layout(), timing, settings.metadata());
  }

  /** A frame's colours, and the palette that it would get by itself. */
  private record Colours(Histogram histogram, Palette own, double error) {
    static Colours of(Image frame, Workers workers) {
      var histogram = Histogram.of(frame, workers);
      var palette = Palette.of(histogram, COLOURS);
      return new Colours(histogram, palette, palette.error(histogram));
    }
  }

  private static final class FileWriter implements Writer {
    private final Layout layout;
    private final int[] ticks;
    private final int plays;
    private final Metadata metadata;
    private final GifScreen screen;
    private @Nullable Palette global;
    private @Nullable Palette current;
    private int shown;
    private int written;

    FileWriter(Layout layout, Timing timing, Metadata metadata) {
      this.layout = layout;
      this.ticks = timing.inTicks(TICKS_A_SECOND, MOST_TICKS);
      this.plays = timing.plays();
      this.metadata = metadata;
      this.screen = new GifScreen(layout);
    }

    @Override
    public void write(List<Image> frames, OutputStream body, Workers workers) throws IOException {
      List<Palette> palettes = new ArrayList<>();
      for (Colours colours : workers.map(frames.size(), i -> Colours.of(frames.get(i), workers))) {
        palettes.add(choose(colours));
      }
      List<byte[]> dithered =
          workers.map(frames.size(), i -> Dither.indices(frames.get(i), palettes.get(i), workers));
      List<IndexedFrame> finished = new ArrayList<>();
      for (int i = 0; i < frames.size(); i++, shown++) {
        screen.show(frames.get(i), dithered.get(i), palettes.get(i)).ifPresent(finished::add);
      }
      code(finished, body, workers);
      if (shown == ticks.length) {
        code(List.of(screen.last()), body, workers);
        body.write(GifWriter.end(metadata));
      }
    }

    private Palette choose(Colours colours) {
      if (current == null || current.error(colours.histogram) > WORN * colours.error) {
        current = colours.own;
      }
      global = global == null ? current : global;
      return current;
    }

    private void code(List<IndexedFrame> frames, OutputStream body, Workers workers)
        throws IOException {
      for (List<Bytes> blocks :
          workers.map(frames.size(), i -> blocks(frames.get(i), written + i))) {
        Bytes.write(blocks, body);
      }
      written += frames.size();
    }

    private List<Bytes> blocks(IndexedFrame frame, int index) {
      boolean transparent = index > 0 || layout.channels().hasAlpha();
      return GifWriter.frame(frame, ticks[index], transparent, requireNonNull(global));
    }

    @Override
    public void head(long bodyBytes, OutputStream out) throws IOException {
      out.write(GifWriter.header(layout, requireNonNull(global)));
      out.write(GifWriter.loop(plays));
    }
  }
}
