package dev.defocus.codec.webp;

import com.luciad.imageio.webp.WebPImageReaderSpi;
import com.luciad.imageio.webp.WebPReadParam;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.imageio.Rasters;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.StoredFrame;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageReader;

/** The pixels of a still file or of one frame. libwebp gets them as a still file of their own. */
final class WebpFrame implements StoredFrame.Pixels {
  private static final int SIDE_MASK = 0x3fff;

  private final List<WebpChunks.Chunk> chunks;
  private final Layout layout;

  /**
   * The binding never frees its parameters, so all frames share these. They are made at the first
   * decoding, since that loads libwebp.
   */
  private static final class Shared {
    static final WebPReadParam PARAMETERS = new WebPReadParam();
  }

  /** Takes the picture's chunks from among these. */
  WebpFrame(List<WebpChunks.Chunk> among) {
    this.chunks = WebpChunks.picture(among);
    this.layout = layoutOf(chunks);
  }

  /** From the bitstream itself, since that is what libwebp allocates by. */
  private static Layout layoutOf(List<WebpChunks.Chunk> chunks) {
    Optional<Bytes> lossy = WebpChunks.find(chunks, "VP8 ");
    if (lossy.isPresent()) {
      return new Layout(
          lossy.get().u16(6) & SIDE_MASK,
          lossy.get().u16(8) & SIDE_MASK,
          Channels.of(false, WebpChunks.find(chunks, "ALPH").isPresent()),
          SampleType.BYTE);
    }
    int fields =
        WebpChunks.find(chunks, "VP8L")
            .orElseThrow(
                () -> ImageException.damaged(WebpCodec.FORMAT, "its image data is missing"))
            .s32(1);
    return new Layout(
        1 + (fields & SIDE_MASK),
        1 + ((fields >> 14) & SIDE_MASK),
        Channels.of(false, ((fields >> 28) & 1) != 0),
        SampleType.BYTE);
  }

  List<WebpChunks.Chunk> chunks() {
    return chunks;
  }

  boolean isLossy() {
    return WebpChunks.find(chunks, "VP8 ").isPresent();
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public Footprint workingMemory() {
    long bytes = still().stream().mapToLong(Bytes::size).sum();
    long argb = 4 * layout.pixels();
    return new Footprint(argb + 2 * bytes, 2 * argb + 2 * bytes);
  }

  private List<Bytes> still() {
    return WebpChunks.still(layout, chunks);
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    draw(into, 0, 0, store, workers);
  }

  /** Decodes the picture into an image, with its corner at a position. */
  void draw(Image into, int left, int top, PixelStore store, Workers workers) {
    BufferedImage picture =
        ImageIo.read(
            WebpCodec.FORMAT,
            new WebPImageReaderSpi().createReaderInstance(null),
            Bytes.join(still(), store),
            workers,
            WebpFrame::read);
    Rasters.copy(picture, left, top, into, workers);
  }

  private static BufferedImage read(ImageReader reader) throws IOException {
    try {
      return reader.read(0, Shared.PARAMETERS);
    } catch (OutOfMemoryError e) {
      // The binding reports some corrupt data as this error with no message. The JVM's own has one.
      if (e.getMessage() == null) {
        throw new IOException(e);
      }
      throw e;
    }
  }
}
