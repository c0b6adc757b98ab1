package dev.defocus.codec.png;

import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.spi.Alpha;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Dropped;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads PNG. The rows are unpacked here, since ImageIO takes nearly three times as long as libpng.
 */
final class PngDecoder implements Decoder {
  private final PngChunks chunks;
  private final Zlib zlib;
  private final PngSamples samples;
  private final List<PngPass> passes;
  private final Header header;

  /** What is stored, which in an animation may be less than the canvas. */
  private final Layout frame;

  PngDecoder(Bytes file, Zlib zlib, Warnings warnings) {
    this.zlib = zlib;
    chunks = new PngChunks(file, warnings);
    Bytes fields = chunks.find("IHDR").orElseThrow();
    samples = new PngSamples(fields.u8(8), fields.u8(9), chunks);
    if (fields.u8(10) != 0 || fields.u8(11) != 0 || fields.u8(12) > 1) {
      throw ImageException.damaged(
          PngCodec.FORMAT, "its header names an unknown way of storing rows");
    }
    passes = fields.u8(12) == 0 ? PngPass.WHOLE : PngPass.INTERLACED;
    // An animation of one frame loses nothing.
    if (chunks
        .find("acTL")
        .filter(control -> control.size() >= 4 && control.u32(0) > 1)
        .isPresent()) {
      warnings.add(Dropped.FRAMES);
    }
    Exif exif = chunks.find("eXIf").map(Exif::read).orElse(Exif.NONE);
    var canvas = new Layout(fields.s32(0), fields.s32(4), samples.channels(), samples.sampleType());
    frame = chunks.region().map(region -> within(canvas, region)).orElse(canvas);
    header =
        new Header(
            frame.equals(canvas)
                ? canvas
                : canvas.with(Channels.of(canvas.channels().isGrey(), true)),
            exif.orientation(),
            PngColour.read(chunks, samples.channels().isGrey(), warnings),
            chunks.find("pHYs").map(PngDecoder::resolution).orElse(exif.resolution()));
  }

  private static Layout within(Layout canvas, Bytes region) {
    if (region.u32(0) == 0
        || region.u32(4) == 0
        || region.u32(0) + region.u32(8) > canvas.width()
        || region.u32(4) + region.u32(12) > canvas.height()) {
      throw ImageException.damaged(PngCodec.FORMAT, "its first frame does not fit its canvas");
    }
    return new Layout(region.s32(0), region.s32(4), canvas.channels(), canvas.sampleType());
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Metadata metadata() {
    return PngText.read(chunks);
  }

  @Override
  public Footprint workingMemory() {
    return new Footprint(
        PngRows.heapBytes(frame.width(), header.layout().pixelBytes()),
        chunks.imageDataBytes()
            + filteredBytes()
            + (frame.equals(header.layout()) ? 0 : frame.bytes()));
  }

  /** Every row of every pass, behind the byte that names its filter. */
  private long filteredBytes() {
    return passes.stream()
        .mapToLong(pass -> pass.rows(frame) * (1 + samples.bytes(pass.columns(frame))))
        .sum();
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    if (frame.equals(into.layout())) {
      decodeFrame(into, store, workers);
      return;
    }
    Image part = Image.blank(frame, store);
    decodeFrame(part, store, workers);
    Bytes region = chunks.region().orElseThrow();
    Alpha.place(part, region.s32(8), region.s32(12), into, workers);
  }

  private void decodeFrame(Image into, PixelStore store, Workers workers) {
    MemorySegment compressed = chunks.imageData(store);
    MemorySegment filtered = store.allocate(filteredBytes());
    if (!zlib.inflate(compressed, filtered, workers::checkpoint)) {
      throw ImageException.damaged(PngCodec.FORMAT, "its image data is incomplete or corrupt");
    }
    store.release(compressed);
    long at = 0;
    for (PngPass pass : passes) {
      at += new PngRows(filtered.asSlice(at), pass, samples, into).unpack(workers);
    }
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
