package dev.defocus.codec.jpeg;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.imageio.PixelSink;
import dev.defocus.codec.imageio.Rasters;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import org.w3c.dom.Element;

/** JPEG through the JDK, which is always there. */
final class ImageIoJpeg implements JpegLibrary {
  @Override
  public String name() {
    return "ImageIO";
  }

  @Override
  public Optional<String> decode(Bytes stream, JpegFrame frame, Image into, Workers workers) {
    if (frame.arithmetic()) {
      throw ImageException.unsupported(
          "This JPEG uses arithmetic coding, which needs libjpeg-turbo on the server (the package"
              + " libturbojpeg0). Install it, or save the file as an ordinary JPEG.");
    }
    int count = into.channels().count();
    // The reader inverts CMYK, whichever way the file has it.
    int flip = count == 4 ? 0xff : 0;
    PixelSink sink =
        (x, y, samples, at) -> {
          for (int c = 0; c < count; c++) {
            into.samples()
                .set(JAVA_BYTE, into.layout().index(x, y) + c, (byte) (samples[at + c] ^ flip));
          }
        };
    return ImageIo.read(
        JpegCodec.FORMAT,
        ImageIo.jdkReader("jpeg"),
        stream,
        workers,
        reader -> {
          // The reader fills missing data with grey, and says so only here.
          List<String> warnings = new ArrayList<>();
          reader.addIIOReadWarningListener((_, warning) -> warnings.add(warning));
          try {
            sink.reading().from(reader);
            return warnings.stream().findFirst();
          } catch (IIOException error) {
            workers.checkpoint();
            return Optional.of(String.valueOf(error.getMessage()));
          }
        });
  }

  @Override
  public Footprint encodingMemory(Layout layout, int quality) {
    return Footprint.heap(layout.bytes() + JpegLibrary.mostBytes(layout, quality));
  }

  @Override
  public void encode(Image image, int quality, Sink out, Workers workers) throws IOException {
    ImageWriter writer = ImageIo.jdkWriter("jpeg");

    ImageWriteParam parameters = writer.getDefaultWriteParam();
    parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    parameters.setCompressionQuality(quality / 100f);
    BufferedImage pixels = Rasters.toBufferedImage(image);
    var metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(pixels), parameters);
    if (OutputSettings.keepsFullChroma(quality)) {
      var tree = (Element) metadata.getAsTree(metadata.getNativeMetadataFormatName());
      var luma = (Element) tree.getElementsByTagName("componentSpec").item(0);
      luma.setAttribute("HsamplingFactor", "1");
      luma.setAttribute("VsamplingFactor", "1");
      metadata.setFromTree(metadata.getNativeMetadataFormatName(), tree);
    }
    out.accept(ImageIo.write(writer, new IIOImage(pixels, null, metadata), parameters));
  }
}
