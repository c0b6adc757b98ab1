package dev.defocus.codec;

import dev.defocus.codec.arrays.NetpbmCodec;
import dev.defocus.codec.arrays.NpyCodec;
import dev.defocus.codec.bmp.BmpCodec;
import dev.defocus.codec.exr.ExrCodec;
import dev.defocus.codec.exr.LibOpenExr;
import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.gif.GifCodec;
import dev.defocus.codec.heif.HeifCodec;
import dev.defocus.codec.heif.LibHeif;
import dev.defocus.codec.helper.IsolatedEncoder;
import dev.defocus.codec.helper.IsolatedFile;
import dev.defocus.codec.helper.ProcessPool;
import dev.defocus.codec.jpeg.JpegCodec;
import dev.defocus.codec.jpeg.JpegLibrary;
import dev.defocus.codec.jxl.JxlCodec;
import dev.defocus.codec.jxl.LibJxl;
import dev.defocus.codec.png.PngCodec;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.codec.spi.Warnings;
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
import org.jspecify.annotations.Nullable;

/** Every format that this instance reads and writes. One instance serves all jobs. */
public final class Codecs {
  private final List<Codec> codecs;
  private final List<Codec> mapCodecs;
  private final @Nullable ProcessPool helpers;

  /** With {@code systemLibraries}, it uses those that are installed, in this process. */
  public Codecs(boolean systemLibraries) {
    JpegLibrary jpeg = JpegLibrary.best(systemLibraries);
    Zlib zlib = systemLibraries ? Zlib.fastest() : Zlib.JDK;
    LibHeif heif = systemLibraries ? LibHeif.load().orElse(null) : null;
    var webp = new WebpCodec();
    codecs =
        List.of(
            new JpegCodec(jpeg),
            new PngCodec(zlib),
            webp,
            new TiffCodec(jpeg, webp, zlib),
            new GifCodec(),
            new BmpCodec(),
            new HeifCodec(HeifCodec.HEIC, heif),
            new HeifCodec(HeifCodec.AVIF, heif),
            new JxlCodec(systemLibraries ? LibJxl.load().orElse(null) : null),
            new ExrCodec(systemLibraries ? LibOpenExr.load().orElse(null) : null, zlib));
    mapCodecs =
        Stream.concat(codecs.stream(), Stream.of(new NpyCodec(), NetpbmCodec.PFM, NetpbmCodec.PGM))
            .toList();
    helpers = null;
  }

  private Codecs(Codecs same, ProcessPool processes) {
    this.codecs = same.codecs;
    this.mapCodecs = same.mapCodecs;
    this.helpers = processes;
  }

  /** The same, with the libraries that read whole files kept out of this process. */
  public Codecs isolatedIn(CodecProcesses processes) {
    return new Codecs(this, processes.pool);
  }

  /** The library behind each format that has a choice of them. */
  public Map<String, String> libraries() {
    Map<String, String> libraries = new TreeMap<>();
    codecs.forEach(codec -> libraries.putAll(codec.libraries()));
    return libraries;
  }

  public List<Format> readable() {
    return readable(codecs);
  }

  public List<Format> readableAsMaps() {
    return readable(mapCodecs);
  }

  private static List<Format> readable(List<Codec> among) {
    return among.stream().filter(codec -> codec.missing().isEmpty()).map(Codec::format).toList();
  }

  public List<OutputFormat> writable() {
    return encoders().filter(encoder -> encoder.missing().isEmpty()).map(Encoder::format).toList();
  }

  /** Also those that this server lacks a library for. */
  public List<OutputFormat> outputFormats() {
    return encoders().map(Encoder::format).toList();
  }

  /** Throws unless it is {@link #writable}. */
  public void checkWritable(OutputFormat format) {
    Optional<String> missing = encoder(format.word()).missing();
    if (missing.isPresent()) {
      throw ImageException.unsupported(
          "Writing %s needs %s. Ask for another format.".formatted(format, missing.get()));
    }
  }

  /** The format that one of {@link #writable} has this word for. */
  public OutputFormat writable(String word) {
    return encoder(word).format();
  }

  /** Reads a file's header. The bytes must outlive what is returned. */
  public ImageFile open(MemorySegment bytes) {
    return open(new Bytes(bytes), codecs);
  }

  /** The same for a depth map, which may be in more formats, and one channel among many. */
  public MapFile openDepthMap(MemorySegment bytes) {
    return open(new Bytes(bytes), mapCodecs).asDepthMap();
  }

  /** The same for a mask or aperture. */
  public MapFile openMap(MemorySegment bytes) {
    return open(new Bytes(bytes), mapCodecs).asMap();
  }

  /**
   * What opening a file takes beyond the usual little, also if it is searched for what it holds.
   */
  public Footprint openingMemory(MemorySegment bytes, boolean searched) {
    var file = new Bytes(bytes);
    return recognising(file, codecs)
        .filter(codec -> codec.missing().isEmpty())
        .map(
            codec ->
                isolated(codec, file)
                    .map(remote -> remote.openingMemory(searched))
                    .orElseGet(() -> codec.openingMemory(file, searched)))
        .orElse(Footprint.NONE);
  }

  private ImageFile open(Bytes file, List<Codec> among) {
    TextModeDamage.check(file);
    try {
      return openAsItIs(file, among);
    } catch (ImageException refusal) {
      throw TextModeDamage.explain(file, refusal);
    }
  }

  private ImageFile openAsItIs(Bytes file, List<Codec> among) {
    Codec codec =
        recognising(file, among).orElseThrow(() -> notRead(UnsupportedFiles.describe(file), among));
    Optional<String> missing = codec.missing();
    if (missing.isPresent()) {
      throw notRead(codec.format().title() + ", which needs " + missing.get(), among);
    }
    return ImageFile.open(
        codec,
        warnings -> decoder(codec, file, warnings),
        inner -> openInner(inner, codec.format()));
  }

  private Decoder openInner(Bytes file, Format outer) {
    return recognising(file, codecs)
        .filter(codec -> codec.missing().isEmpty())
        .map(codec -> decoder(codec, file, new Warnings()))
        .orElseThrow(() -> ImageException.damaged(outer, "a picture that it lists is not there"));
  }

  private Decoder decoder(Codec codec, Bytes file, Warnings warnings) {
    return isolated(codec, file)
        .map(remote -> remote.open(warnings))
        .orElseGet(() -> codec.open(file, warnings));
  }

  private Optional<IsolatedFile> isolated(Codec codec, Bytes file) {
    return helpers == null || codec.isolation() == Codec.Isolation.NONE
        ? Optional.empty()
        : Optional.of(new IsolatedFile(codec, file, helpers));
  }

  private static Optional<Codec> recognising(Bytes file, List<Codec> among) {
    return among.stream().filter(candidate -> candidate.recognises(file)).findFirst();
  }

  /** Writes an image that {@link OutputPlan#fit} has given. */
  public void encode(Image image, OutputPlan output, OutputStream out, Workers workers)
      throws IOException {
    try (var scratch = new PixelStore()) {
      encoder(output.format().word()).encode(image, output.settings(), out, scratch, workers);
    }
  }

  /** The memory that encoding takes besides the image itself. */
  public Footprint encodingMemory(Layout layout, OutputPlan output) {
    Footprint picture = encoder(output.format().word()).workingMemory(layout);
    return output.hasGainMap()
        ? picture.plus(picture).plus(Footprint.offHeap(layout.bytes()))
        : picture;
  }

  /** The time that a slow encoder takes beyond the usual, counted in multiply-adds. */
  public double encodingWork(Layout layout, OutputPlan output) {
    return encoder(output.format().word()).extraWork(layout);
  }

  private Stream<Encoder> encoders() {
    return codecs.stream()
        .flatMap(codec -> codec.encoder().stream())
        .map(
            own ->
                helpers != null && own.needsWorkerProcess()
                    ? new IsolatedEncoder(own, helpers)
                    : own);
  }

  private Encoder encoder(String word) {
    return encoders()
        .filter(encoder -> encoder.format().word().equals(word))
        .findFirst()
        .orElseThrow();
  }

  private static ImageException notRead(String what, List<Codec> among) {
    return ImageException.unsupported(
        "This is "
            + what
            + ". Send the bytes of an image in one of these formats: "
            + readable(among).stream().map(Format::title).collect(Collectors.joining(", "))
            + ".");
  }
}
