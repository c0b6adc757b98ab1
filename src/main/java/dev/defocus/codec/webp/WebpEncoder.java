package dev.defocus.codec.webp;

import com.luciad.imageio.webp.CompressionType;
import com.luciad.imageio.webp.WebPImageWriterSpi;
import com.luciad.imageio.webp.WebPWriteParam;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.imageio.Rasters;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import javax.imageio.IIOImage;

/** Writes lossy WebP with lossless alpha. */
final class WebpEncoder implements Encoder {
  /**
   * A quarter of the default's time, and a blurred picture leaves little for more effort to find.
   */
  private static final int FASTEST_METHOD = 0;

  /** The fastest that rations the first partition, which tens of megapixels otherwise overflow. */
  private static final int THRIFTY_METHOD = 2;

  @Override
  public OutputFormat format() {
    return WebpCodec.OUTPUT;
  }

  @Override
  public Footprint workingMemory(Layout layout, OutputSettings settings) {
    return new Footprint(
        2 * layout.bytes() + layout.pixels(),
        layout.bytes() + (layout.channels().hasAlpha() ? 24 : 8) * layout.pixels());
  }

  @Override
  public void encode(
      Image image, OutputSettings settings, OutputStream out, PixelStore store, Workers workers)
      throws IOException {
    BufferedImage picture = Rasters.toBufferedImage(image);
    Bytes bare =
        write(picture, settings, FASTEST_METHOD, workers)
            .or(() -> write(picture, settings, THRIFTY_METHOD, workers))
            .orElseThrow(
                () ->
                    OutputFormat.tooLarge(
                        image.layout(), "holds more detail than a WebP file can"));
    for (Bytes piece :
        WebpChunks.still(
            image.width(),
            image.height(),
            hasAlpha(bare),
            image.colour().profile(),
            WebpChunks.ofFile(bare))) {
      piece.writeTo(out);
    }
  }

  /** Nothing if libwebp's first partition, of 512 KiB, overflows. */
  private static Optional<Bytes> write(
      BufferedImage picture, OutputSettings settings, int method, Workers workers) {
    workers.checkpoint();
    var parameters = new WebPWriteParam(Locale.ROOT);
    parameters.setCompressionType(CompressionType.Lossy);
    parameters.setCompressionQuality(settings.quality() / 100f);
    parameters.setMethod(method);
    try {
      return Optional.of(
          ImageIo.write(
              new WebPImageWriterSpi().createWriterInstance(null),
              new IIOImage(picture, null, null),
              parameters));
    } catch (IOException | NullPointerException noResult) {
      return Optional.empty();
    }
  }

  /** libwebp leaves out alpha that is opaque everywhere. */
  private static boolean hasAlpha(Bytes file) {
    return WebpChunks.find(WebpChunks.ofFile(file), "ALPH").isPresent();
  }
}
