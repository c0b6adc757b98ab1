package dev.defocus.codec;

import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.w3c.dom.Element;

/** JPEG through the JDK, which is always there. */
final class ImageIoJpeg implements JpegLibrary {
  @Override
  public String name() {
    return "ImageIO";
  }

  @Override
  public void decode(JpegSegments file, Image into, PixelStore store, Workers workers) {
    if (file.frame().arithmetic()) {
      throw ImageException.unsupported(
          "This JPEG uses arithmetic coding, which needs libjpeg-turbo on the server (the package"
              + " libturbojpeg0). Install it, or save the file as an ordinary JPEG.");
    }
    Bytes stream = Bytes.join(file.stream(), store);
    List<String> warnings = new ArrayList<>();
    Raster raster =
        ImageIo.read(
            Format.JPEG,
            ImageIo.jdkReader("jpeg"),
            stream,
            workers,
            reader -> {
              // The reader fills missing data with grey, and says so only here.
              reader.addIIOReadWarningListener((_, warning) -> warnings.add(warning));
              return reader.read(0).getRaster();
            });
    store.release(stream.segment());
    if (!warnings.stream().allMatch(file::isWholeDespite)) {
      throw ImageException.damaged(Format.JPEG, "image data is missing or corrupt");
    }
    Rasters.copy(raster, 255, into, workers);
  }

  @Override
  public List<Bytes> encode(Image image, int quality, Workers workers) throws IOException {
    ImageWriter writer = ImageIo.jdkWriter("jpeg");
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam parameters = writer.getDefaultWriteParam();
      parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      parameters.setCompressionQuality(quality / 100f);
      BufferedImage pixels = Rasters.toBufferedImage(image);
      var metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(pixels), parameters);
      if (quality >= FULL_CHROMA_QUALITY) {
        var tree = (Element) metadata.getAsTree(metadata.getNativeMetadataFormatName());
        var luma = (Element) tree.getElementsByTagName("componentSpec").item(0);
        luma.setAttribute("HsamplingFactor", "1");
        luma.setAttribute("VsamplingFactor", "1");
        metadata.setFromTree(metadata.getNativeMetadataFormatName(), tree);
      }
      writer.setOutput(out);
      writer.write(null, new IIOImage(pixels, null, metadata), parameters);
    } finally {
      writer.dispose();
    }
    return List.of(new Bytes(bytes.toByteArray()));
  }
}
