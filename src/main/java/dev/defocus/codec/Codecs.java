package dev.defocus.codec;

import dev.defocus.codec.bmp.BmpCodec;
import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.gif.GifCodec;
import dev.defocus.codec.heif.HeifCodec;
import dev.defocus.codec.heif.LibHeif;
import dev.defocus.codec.jpeg.JpegCodec;
import dev.defocus.codec.jpeg.JpegLibrary;
import dev.defocus.codec.png.PngCodec;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.codec.tiff.TiffCodec;
import dev.defocus.codec.webp.WebpCodec;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every format that this instance reads and writes. One instance serves all jobs. */
public final class Codecs {
  private final List<Codec> codecs;

  /** With {@code systemLibraries}, it uses those that are installed. */
  public Codecs(boolean systemLibraries) {
    JpegLibrary jpeg = JpegLibrary.best(systemLibraries);
    Zlib zlib = systemLibraries ? Zlib.fastest() : Zlib.JDK;
    LibHeif heif = systemLibraries ? LibHeif.load().orElse(null) : null;
    codecs =
        List.of(
            new JpegCodec(jpeg),
            new PngCodec(zlib),
            new WebpCodec(),
            new TiffCodec(jpeg, zlib),
            new GifCodec(),
            new BmpCodec(),
            new HeifCodec(HeifCodec.HEIC, heif),
            new HeifCodec(HeifCodec.AVIF, heif));
  }

  /** The library behind each format that has a choice of them. */
  public Map<String, String> libraries() {
    Map<String, String> libraries = new TreeMap<>();
    codecs.forEach(codec -> libraries.putAll(codec.libraries()));
    return libraries;
  }

  public List<Format> readable() {
    return codecs.stream().filter(codec -> codec.missing().isEmpty()).map(Codec::format).toList();
  }

  public List<OutputFormat> writable() {
    return encoders().map(Encoder::format).toList();
  }

  /** The format that one of {@link #writable} has this word for. */
  public OutputFormat writable(String word) {
    return encoder(word).format();
  }

  /** Reads a file's header. The bytes must outlive what is returned. */
  public ImageFile open(MemorySegment bytes) {
    var file = new Bytes(bytes);
    Codec codec =
        codecs.stream()
            .filter(candidate -> candidate.recognises(file))
            .findFirst()
            .orElseThrow(() -> notRead(OtherFiles.describe(file)));
    Optional<String> missing = codec.missing();
    if (missing.isPresent()) {
      throw notRead(codec.format().title() + ", which needs " + missing.get());
    }
    return new ImageFile(codec, file);
  }

  /** Writes an image that {@link Output#fit} has given. */
  public void encode(Image image, Output output, OutputStream out, Workers workers)
      throws IOException {
    try (var scratch = new PixelStore()) {
      encoder(output.format().word()).encode(image, output.settings(), out, scratch, workers);
    }
  }

  /** The memory that encoding takes besides the image itself. */
  public Footprint encodingMemory(Layout layout, Output output) {
    return encoder(output.format().word()).workingMemory(layout);
  }

  private Stream<Encoder> encoders() {
    return codecs.stream().flatMap(codec -> codec.encoder().stream());
  }

  private Encoder encoder(String word) {
    return encoders()
        .filter(encoder -> encoder.format().word().equals(word))
        .findFirst()
        .orElseThrow();
  }

  private ImageException notRead(String what) {
    return ImageException.unsupported(
        "This is "
            + what
            + ". Send the bytes of an image in one of these formats: "
            + readable().stream().map(Format::title).collect(Collectors.joining(", "))
            + ".");
  }
}
