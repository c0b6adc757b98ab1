package dev.defocus.codec.gif;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.palette.Dither;
import dev.defocus.codec.palette.Histogram;
import dev.defocus.codec.palette.Palette;
import dev.defocus.codec.spi.AnimationEncoder;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Writes a still GIF, dithered to a palette of its own. */
final class GifEncoder implements Encoder {
  private static final double WORK_A_PIXEL = 4000;

  /** The time that choosing a palette takes, counted in multiply-adds. */
  private static final double PALETTE_WORK = 2e8;

  @Override
  public OutputFormat format() {
    return GifCodec.OUTPUT;
  }

  @Override
  public Footprint workingMemory(Layout layout, OutputSettings settings) {
    return Footprint.heap(Histogram.BYTES + (1 + GifWriter.CODING_BYTES_A_PIXEL) * layout.pixels());
  }

  @Override
  public double extraWork(Layout layout, OutputSettings settings) {
    return PALETTE_WORK + WORK_A_PIXEL * layout.pixels();
  }

  @Override
  public Optional<AnimationEncoder> animations() {
    return Optional.of(new GifAnimationEncoder(this));
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers)
      throws IOException {
    boolean transparent = image.channels().hasAlpha();
    Palette palette = Palette.of(Histogram.of(image, workers), transparent ? 255 : 256);
    var frame =
        new IndexedFrame(
            Dither.indices(image, palette, workers),
            image.width(),
            palette,
            Window.of(image.layout()),
            false);
    out.write(GifWriter.header(image.layout(), palette));
    Bytes.write(GifWriter.frame(frame, 0, transparent, palette), out);
    out.write(GifWriter.end(settings.metadata()));
  }
}
