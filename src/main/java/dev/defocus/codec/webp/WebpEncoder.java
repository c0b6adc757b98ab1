package dev.defocus.codec.webp;

import com.luciad.imageio.webp.CompressionType;
import com.luciad.imageio.webp.WebPImageWriterSpi;
import com.luciad.imageio.webp.WebPWriteParam;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.imageio.Rasters;
import dev.defocus.codec.metadata.ExifFields;
import dev.defocus.codec.metadata.XmpWriter;
import dev.defocus.codec.spi.AnimationEncoder;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.imageio.IIOImage;

/** Writes WebP, whose alpha is lossless even if its colour is not. */
final class WebpEncoder implements Encoder {
  /**
   * A quarter of the default's time, and a blurred picture leaves little for more effort to find.
   */
  private static final int FASTEST_METHOD = 0;

  /** The fastest that rations the first partition, which tens of megapixels otherwise overflow. */
  private static final int THRIFTY_METHOD = 2;

  /** How hard libwebp searches for repeats in a lossless picture, from 0 to 1. */
  private static final float LOSSLESS_EFFORT = 0.2f;

  // Measured with libwebp. Alpha is compressed as a lossless picture is.
  private static final int LOSSY_BYTES_A_PIXEL = 8;
  private static final int ALPHA_BYTES_A_PIXEL = 24;
  private static final int LOSSLESS_BYTES_A_PIXEL = 28;
  private static final double LOSSLESS_WORK_A_PIXEL = 5000;

  /**
   * The binding never frees its parameters, so each of the 201 kinds is made once and not for every
   * frame. libwebp only reads them.
   */
  private static final Map<Tuning, WebPWriteParam> PARAMETERS = new ConcurrentHashMap<>();

  @Override
  public OutputFormat format() {
    return WebpCodec.OUTPUT;
  }

  @Override
  public Footprint workingMemory(Layout layout, OutputSettings settings) {
    if (settings.lossless()) {
      // Noise does not shrink, and its file passes through several buffers on the heap.
      return new Footprint(5 * layout.bytes(), LOSSLESS_BYTES_A_PIXEL * layout.pixels());
    }
    int bytesAPixel = layout.channels().hasAlpha() ? ALPHA_BYTES_A_PIXEL : LOSSY_BYTES_A_PIXEL;
    return new Footprint(
        2 * layout.bytes() + layout.pixels(), layout.bytes() + bytesAPixel * layout.pixels());
  }

  @Override
  public double extraWork(Layout layout, OutputSettings settings) {
    return settings.lossless() ? LOSSLESS_WORK_A_PIXEL * layout.pixels() : 0;
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers)
      throws IOException {
    WebpFrame coded = code(image, settings, FASTEST_METHOD, workers);
    List<WebpChunks.Chunk> chunks =
        Stream.of(profile(image.colour()), coded.chunks(), metadata(settings.metadata()))
            .flatMap(List::stream)
            .toList();
    // The coded picture's layout counts, since libwebp leaves out alpha that is opaque everywhere.
    Bytes.write(WebpChunks.still(coded.layout(), chunks), out);
  }

  @Override
  public Optional<AnimationEncoder> animations() {
    return Optional.of(new WebpAnimationEncoder(this));
  }

  /** {@code method} is libwebp's effort for a lossy picture, from 0 to 6. */
  static WebpFrame code(Image image, OutputSettings settings, int method, Workers workers) {
    BufferedImage picture = Rasters.toBufferedImage(image);
    Optional<Bytes> written =
        settings.lossless()
            ? write(picture, Tuning.LOSSLESS, workers)
            : write(picture, Tuning.lossy(settings, method), workers)
                .or(() -> write(picture, Tuning.lossy(settings, THRIFTY_METHOD), workers));
    Bytes bare =
        written.orElseThrow(
            () -> OutputFormat.tooLarge(image.layout(), "holds more detail than a WebP file can"));
    return new WebpFrame(WebpChunks.ofFile(bare).chunks());
  }

  /** The chunks that come before the pictures. */
  static List<WebpChunks.Chunk> profile(ColourEncoding colour) {
    return chunk("ICCP", Optional.ofNullable(colour.profile()));
  }

  /** The chunks that come behind the pictures. */
  static List<WebpChunks.Chunk> metadata(Metadata metadata) {
    return Stream.of(
            chunk("EXIF", ExifFields.block(metadata)), chunk("XMP ", XmpWriter.packet(metadata)))
        .flatMap(List::stream)
        .toList();
  }

  private static List<WebpChunks.Chunk> chunk(String name, Optional<byte[]> contents) {
    return contents.map(bytes -> new WebpChunks.Chunk(name, new Bytes(bytes))).stream().toList();
  }

  /** {@code quality} is the effort if the picture is lossless, and goes from 0 to 1. */
  private record Tuning(boolean lossless, float quality, int method) {
    static final Tuning LOSSLESS = new Tuning(true, LOSSLESS_EFFORT, FASTEST_METHOD);

    static Tuning lossy(OutputSettings settings, int method) {
      return new Tuning(false, settings.quality() / 100f, method);
    }

    WebPWriteParam parameters() {
      var parameters = new WebPWriteParam(Locale.ROOT);
      parameters.setCompressionType(lossless ? CompressionType.Lossless : CompressionType.Lossy);
      parameters.setCompressionQuality(quality);
      parameters.setMethod(method);
      parameters.setExact(lossless);
      return parameters;
    }
  }

  /** Nothing if libwebp's first partition, of 512 KiB, overflows. */
  private static Optional<Bytes> write(BufferedImage picture, Tuning tuning, Workers workers) {
    workers.checkpoint();
    try {
      return Optional.of(
          ImageIo.write(
              new WebPImageWriterSpi().createWriterInstance(null),
              new IIOImage(picture, null, null),
              PARAMETERS.computeIfAbsent(tuning, Tuning::parameters)));
    } catch (IOException | NullPointerException noResult) {
      return Optional.empty();
    }
  }
}
