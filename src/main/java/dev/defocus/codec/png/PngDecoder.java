package dev.defocus.codec.png;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.imageio.PixelSink;
import dev.defocus.codec.imageio.Rasters;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads PNG: ImageIO unpacks the samples, and everything that they mean is settled here. */
final class PngDecoder implements Decoder {
  private static final int COLOUR = 2;
  private static final int PALETTE = 3;
  private static final int ALPHA = 4;

  private final PngChunks chunks;
  private final long fileBytes;
  private final int bits;
  private final int type;
  private final Header header;

  PngDecoder(Bytes file, Warnings warnings) {
    chunks = new PngChunks(file);
    fileBytes = file.size();
    Bytes fields = chunks.find("IHDR").orElseThrow();
    bits = fields.u8(8);
    type = fields.u8(9);
    boolean grey = (type & COLOUR) == 0;
    boolean alpha = (type & ALPHA) != 0 || chunks.find("tRNS").isPresent();
    if (chunks.find("acTL").isPresent()) {
      warnings.laterFrames();
    }
    Exif exif = chunks.find("eXIf").map(Exif::read).orElse(Exif.NONE);
    header =
        new Header(
            new Layout(
                fields.s32(0),
                fields.s32(4),
                Channels.of(grey, alpha),
                bits == 16 ? Depth.SHORT : Depth.BYTE),
            exif.orientation(),
            PngColour.read(chunks, grey, warnings),
            chunks.find("pHYs").map(PngDecoder::resolution).orElse(exif.resolution()));
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Footprint workingMemory() {
    return new Footprint(4 * header.layout().rowBytes(), fileBytes);
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    ImageIo.read(
        PngCodec.FORMAT,
        ImageIo.jdkReader("png"),
        Bytes.join(chunks.pixelsOnly(type == PALETTE), store),
        workers,
        sink(into).reading());
  }

  private PixelSink sink(Image into) {
    Bytes transparency = chunks.find("tRNS").orElse(new Bytes(new byte[0]));
    if (type == PALETTE) {
      int[] palette =
          palette(
              chunks
                  .find("PLTE")
                  .orElseThrow(() -> ImageException.damaged(PngCodec.FORMAT, "it has no palette")),
              transparency);
      return (x, y, samples, at) ->
          Rasters.setArgb(into, into.layout().index(x, y), palette[samples[at]]);
    }
    int white = (1 << bits) - 1;
    if ((type & ALPHA) != 0 || !into.channels().hasAlpha()) {
      return PixelSink.scaling(into, into.channels().count(), white);
    }
    // One colour is transparent. Viewers ignore a key of the wrong size.
    int colours = into.channels().colours();
    int[] key =
        IntStream.range(0, colours)
            .map(c -> transparency.size() == 2L * colours ? transparency.u16(2L * c) & white : -1)
            .toArray();
    PixelSink opaque = PixelSink.scaling(into, colours, white);
    return (x, y, samples, at) -> {
      opaque.put(x, y, samples, at);
      into.set(
          into.layout().index(x, y) + colours,
          Arrays.equals(samples, at, at + colours, key, 0, colours) ? 0 : 1);
    };
  }

  /** As ARGB. An index beyond the palette is black, as in libpng. */
  private static int[] palette(Bytes colours, Bytes alphas) {
    return IntStream.range(0, 256)
        .map(
            i ->
                ((i < alphas.size() ? alphas.u8(i) : 255) << 24)
                    | (3L * i + 3 <= colours.size()
                        ? (colours.u8(3L * i) << 16) | colours.u16(3L * i + 1)
                        : 0))
        .toArray();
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
