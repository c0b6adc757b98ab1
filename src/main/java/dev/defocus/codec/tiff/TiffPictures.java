package dev.defocus.codec.tiff;

import dev.defocus.codec.jpeg.JpegLibrary;
import dev.defocus.codec.jpeg.JpegSegments;
import dev.defocus.codec.jpeg.JpegStream;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.Consumer;

/** Decodes the blocks that are pictures in another format. */
record TiffPictures(JpegLibrary jpeg, Codec webp) {
  /**
   * @param ycbcr the TIFF's tags, not the stream, say whether the samples are YCbCr
   * @param check throws if a picture of that layout is not wanted
   */
  Image jpeg(
      Bytes data,
      TiffDirectory tags,
      boolean ycbcr,
      Consumer<Layout> check,
      PixelStore store,
      Workers workers) {
    // The tables that all blocks share are a file too, with a first and a last marker.
    Bytes tables =
        tags.bytes(TiffDirectory.JPEG_TABLES)
            .filter(all -> all.size() > 4)
            .map(all -> all.slice(2, all.size() - 4))
            .orElse(data.slice(0, 0));
    var file = new JpegSegments(Bytes.join(List.of(data.slice(0, 2), tables, data.from(2)), store));
    JpegFrame frame = file.frame();
    var layout =
        new Layout(
            frame.width(),
            frame.height(),
            Channels.of(frame.components() == 1, frame.components() == 4),
            SampleType.BYTE);
    check.accept(layout);
    Image block = Image.blank(layout, store);
    new JpegStream(file, ycbcr).decode(jpeg, block, store, workers);
    return block;
  }

  Image webp(Bytes data, Consumer<Layout> check, PixelStore store, Workers workers) {
    Decoder file = webp.open(data, new Warnings());
    check.accept(file.header().layout());
    Image block = Image.blank(file.header().layout(), store);
    file.decode(block, store, workers);
    return block;
  }
}
