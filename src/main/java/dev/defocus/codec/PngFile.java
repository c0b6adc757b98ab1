package dev.defocus.codec;

import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.work.Workers;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads PNG: ImageIO unpacks the samples, and everything that they mean is settled here. */
final class PngFile implements ImageFile {
  private static final int COLOUR = 2;
  private static final int PALETTE = 3;
  private static final int ALPHA = 4;

  private final PngChunks chunks;
  private final int bits;
  private final int type;
  private final Layout layout;

  PngFile(Bytes file) {
    chunks = new PngChunks(file);
    Bytes header = chunks.find("IHDR").orElseThrow();
    bits = header.u8(8);
    type = header.u8(9);
    boolean alpha = (type & ALPHA) != 0 || chunks.find("tRNS").isPresent();
    layout =
        new Layout(
            header.s32(0),
            header.s32(4),
            Channels.of((type & COLOUR) == 0, alpha),
            bits == 16 ? Depth.SHORT : Depth.BYTE);
  }

  @Override
  public Format format() {
    return Format.PNG;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Image decode(PixelStore store, Workers workers) {
    Bytes reduced =
        Bytes.join(chunks.reducedTo(type == PALETTE ? List.of("PLTE", "tRNS") : List.of()), store);
    BufferedImage decoded =
        ImageIo.read(
            Format.PNG, ImageIo.jdkReader("png"), reduced, workers, reader -> reader.read(0));
    store.release(reduced.segment());
    Image image = Image.blank(layout, store);
    if (type == PALETTE) {
      Rasters.copyIndexed(
          decoded.getRaster(), (IndexColorModel) decoded.getColorModel(), image, workers);
    } else {
      Rasters.copy(decoded.getRaster(), (1 << bits) - 1, image, workers);
      if ((type & ALPHA) == 0) {
        chunks.find("tRNS").ifPresent(key -> clearColour(key, decoded.getRaster(), image, workers));
      }
    }
    return image.withResolution(chunks.find("pHYs").map(PngFile::resolution).orElse(null));
  }

  /** Makes one colour transparent and the rest opaque. */
  private void clearColour(Bytes key, Raster raster, Image image, Workers workers) {
    int colours = layout.channels().colours();
    // Viewers ignore a key of the wrong size.
    int[] clear =
        IntStream.range(0, colours)
            .map(c -> key.size() == 2L * colours ? key.u16(2L * c) & ((1 << bits) - 1) : -1)
            .toArray();
    workers.forEachRow(
        image.height(),
        y -> {
          int[] row = raster.getPixels(0, y, image.width(), 1, (int[]) null);
          for (int x = 0; x < image.width(); x++) {
            boolean isClear = Arrays.equals(row, x * colours, (x + 1) * colours, clear, 0, colours);
            image.set(layout.index(x, y) + colours, isClear ? 0 : 1);
          }
        });
  }

  private static @Nullable Resolution resolution(Bytes chunk) {
    if (chunk.size() != 9) {
      return null;
    }
    return chunk.u8(8) == 1
        ? Resolution.ofStated(
            chunk.u32(0) / 100.0, chunk.u32(4) / 100.0, Resolution.Unit.CENTIMETRE)
        : Resolution.ofStated((double) chunk.u32(0), (double) chunk.u32(4), Resolution.Unit.NONE);
  }
}
