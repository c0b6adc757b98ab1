package dev.defocus.codec.webp;

import com.luciad.imageio.webp.WebPImageReaderSpi;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.Storage;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.imageio.Rasters;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Dropped;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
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

/**
 * Reads WebP. libwebp gets a still file cut from the first frame, since it decodes no animation.
 */
final class WebpDecoder implements Decoder {
  private static final int SIDE_MASK = 0x3fff;

  private final List<WebpChunks.Chunk> chunks;
  private final Storage storage;
  private final List<Bytes> still;
  private final int left;
  private final int top;
  private final Header header;

  WebpDecoder(Bytes file, Warnings warnings) {
    chunks = WebpChunks.ofFile(file);
    Optional<Bytes> frame = WebpChunks.find(chunks, "ANMF");
    if (chunks.stream().filter(chunk -> chunk.name().equals("ANMF")).count() > 1) {
      warnings.add(Dropped.FRAMES);
    }
    left = frame.map(fields -> 2 * u24(fields, 0)).orElse(0);
    top = frame.map(fields -> 2 * u24(fields, 3)).orElse(0);
    List<WebpChunks.Chunk> pictureChunks =
        frame.map(fields -> WebpChunks.parse(fields.from(16))).orElse(chunks);
    storage = WebpChunks.find(pictureChunks, "VP8 ").isPresent() ? Storage.USUAL : Storage.LOSSLESS;
    Layout picture = pictureLayout(pictureChunks);
    Optional<Bytes> extended = WebpChunks.find(chunks, "VP8X");
    int width = extended.map(fields -> 1 + u24(fields, 4)).orElse(picture.width());
    int height = extended.map(fields -> 1 + u24(fields, 7)).orElse(picture.height());
    boolean covers = width == picture.width() && height == picture.height();
    if (left + picture.width() > width
        || top + picture.height() > height
        || (frame.isEmpty() && !covers)) {
      throw ImageException.damaged(WebpCodec.FORMAT, "its picture does not fit its canvas");
    }
    still =
        WebpChunks.still(
            picture.width(),
            picture.height(),
            picture.channels().hasAlpha(),
            WebpChunks.picture(pictureChunks));
    Exif exif = WebpChunks.find(chunks, "EXIF").map(Exif::read).orElse(Exif.NONE);
    header =
        new Header(
            new Layout(width, height, covers ? picture.channels() : Channels.RGBA, SampleType.BYTE),
            exif.orientation(),
            WebpChunks.find(chunks, "ICCP")
                .map(profile -> IccProfiles.read(profile, false, ColourEncoding.SRGB, warnings))
                .orElse(ColourEncoding.SRGB),
            exif.resolution());
  }

  /** From the bitstream itself, since that is what libwebp allocates by. */
  static Layout pictureLayout(List<WebpChunks.Chunk> chunks) {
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

  private static int u24(Bytes bytes, long at) {
    return bytes.u16(at) | (bytes.u8(at + 2) << 16);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Storage storage() {
    return storage;
  }

  @Override
  public Metadata metadata() {
    return new MetadataReader()
        .xmp(() -> WebpChunks.find(chunks, "XMP ").stream())
        .exif(() -> WebpChunks.find(chunks, "EXIF").stream())
        .result();
  }

  @Override
  public Footprint workingMemory() {
    long bytes = still.stream().mapToLong(Bytes::size).sum();
    long argb = 4 * header.layout().pixels();
    return new Footprint(argb + 2 * bytes, 2 * argb + 2 * bytes);
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    BufferedImage picture =
        ImageIo.read(
            WebpCodec.FORMAT,
            new WebPImageReaderSpi().createReaderInstance(null),
            Bytes.join(still, store),
            workers,
            WebpDecoder::read);
    Rasters.copy(picture, left, top, into, workers);
  }

  private static BufferedImage read(ImageReader reader) throws IOException {
    try {
      return reader.read(0);
    } catch (OutOfMemoryError e) {
      // The binding reports some corrupt data as this error with no message. The JVM's own has one.
      if (e.getMessage() == null) {
        throw new IOException(e);
      }
      throw e;
    }
  }
}
