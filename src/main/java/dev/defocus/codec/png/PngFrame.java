package dev.defocus.codec.png;

import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.StoredFrame;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * The pixels of a still file or of one frame. The rows are unpacked here, since ImageIO takes
 * nearly three times as long as libpng.
 *
 * @param data the first of the chunks that hold its compressed rows
 * @param dataBytes the length of all those chunks, which takes a walk through them to find
 */
record PngFrame(PngFrame.Coding coding, Layout layout, PngChunks.Chunk data, long dataBytes)
    implements StoredFrame.Pixels {

  /** How all frames of a file store their rows. */
  record Coding(PngSamples samples, List<PngPass> passes, Zlib zlib) {}

  PngFrame(Coding coding, Layout layout, PngChunks.Chunk data) {
    this(coding, layout, data, data.imageDataBytes());
  }

  @Override
  public Footprint workingMemory() {
    return new Footprint(
        PngRows.heapBytes(layout.width(), layout.pixelBytes()), dataBytes + filteredBytes());
  }

  /** Every row of every pass, behind the byte that names its filter. */
  private long filteredBytes() {
    return coding.passes.stream()
        .mapToLong(pass -> pass.rows(layout) * (1 + coding.samples.bytes(pass.columns(layout))))
        .sum();
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    MemorySegment compressed = data.imageData(store.allocate(dataBytes));
    MemorySegment filtered = store.allocate(filteredBytes());
    if (!coding.zlib.inflate(compressed, filtered, workers::checkpoint)) {
      throw ImageException.damaged(PngCodec.FORMAT, "its image data is incomplete or corrupt");
    }
    store.release(compressed);
    long at = 0;
    for (PngPass pass : coding.passes) {
      at += new PngRows(filtered.asSlice(at), pass, coding.samples, into).unpack(workers);
    }
  }
}
