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
import dev.defocus.codec.isolation.IsolatedEncoder;
import dev.defocus.codec.isolation.IsolatedFile;
import dev.defocus.codec.jpeg.JpegCodec;
import dev.defocus.codec.jpeg.JpegLibrary;
import dev.defocus.codec.jxl.JxlCodec;
import dev.defocus.codec.jxl.LibJxl;
import dev.defocus.codec.png.PngCodec;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Encoder;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.codec.tiff.TiffCodec;
import dev.defocus.codec.webp.WebpCodec;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.process.ProcessPool;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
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
  private final @Nullable ProcessPool processes;

  /**
   * With {@code systemLibraries}, the codecs use the native libraries that are installed, in this
   * process.
   */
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
    processes = null;
  }

  private Codecs(Codecs same, ProcessPool processes) {
    this.codecs = same.codecs;
    this.mapCodecs = same.mapCodecs;
    this.processes = processes;
  }

  /** These codecs, with libheif, libjxl and OpenEXR run in a pool from {@link CodecWorkerMain}. */
  public Codecs isolatedIn(ProcessPool pool) {
    return new Codecs(this, pool);
  }

  /** The library behind each format that has a choice of them. */
  public Map<String, String> libraries() {
    Map<String, String> libraries = new TreeMap<>();
    codecs.forEach(codec -> libraries.putAll(codec.libraries()));
    return libraries;
  }

  /** Every format of pictures, including those that this server lacks a library for. */
  public List<Format> formats() {
    return codecs.stream().map(Codec::format).toList();
  }

  /**
   * Whether a file starts as a picture does. It may still be damaged, or in a format that is not
   * read.
   */
  public boolean isPicture(MemorySegment bytes) {
    var file = new Bytes(bytes);
    return recognising(file, codecs).isPresent() || UnsupportedFiles.isPicture(file);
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

  /** Every output format, including those that this server lacks a library for. */
  public List<OutputFormat> outputFormats() {
    return encoders().map(Encoder::format).toList();
  }

  /** Throws unless this server has the library to write the format. */
  public void checkWritable(OutputFormat format) {
    Optional<String> missing = encoder(format.word()).missing();
    if (missing.isPresent()) {
      throw new RequestException(
          ErrorCode.UNSUPPORTED_OUTPUT,
          "Writing %s needs %s. Ask for another format.".formatted(format, missing.get()));
    }
  }

  /** The output format with this name, such as {@code png}. */
  public OutputFormat writable(String word) {
    return encoder(word).format();
  }

  /**
   * Reads a picture's header. The bytes must outlive the result. What is left out of the file, now
   * or when it is decoded, goes to {@code warnings}.
   */
  public ImageFile open(MemorySegment bytes, Warnings warnings) {
    return open(new Bytes(bytes), codecs, warnings);
  }

  /**
   * Reads a depth map's header. It may be in more formats than a picture, or one channel of many.
   */
  public MapFile openDepthMap(MemorySegment bytes) {
    return openAsMap(bytes).asDepthMap();
  }

  /** Reads the header of a mask or an aperture. */
  public MapFile openMap(MemorySegment bytes) {
    return openAsMap(bytes).asMap();
  }

  /**
   * A decoder's warnings are dropped here: they speak of colours and layers that a map does not
   * use.
   */
  private ImageFile openAsMap(MemorySegment bytes) {
    return open(new Bytes(bytes), mapCodecs, new Warnings());
  }

  /**
   * The memory that reading a file's header takes besides small objects and a colour profile. With
   * {@code searched}, it includes looking for embedded maps.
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

  private ImageFile open(Bytes file, List<Codec> among, Warnings warnings) {
    TextModeDamage.check(file);
    try {
      return recogniseAndOpen(file, among, warnings);
    } catch (ImageException refusal) {
      throw TextModeDamage.explain(file, refusal);
    }
  }

  private ImageFile recogniseAndOpen(Bytes file, List<Codec> among, Warnings warnings) {
    Codec codec =
        recognising(file, among).orElseThrow(() -> notRead(UnsupportedFiles.describe(file), among));
    Optional<String> missing = codec.missing();
    if (missing.isPresent()) {
      throw notRead(codec.format().title() + ", which needs " + missing.get(), among);
    }
    return new ImageFile(
        codec,
        OutsideFileException.asDamage(codec.format(), () -> decoder(codec, file, warnings)),
        warnings,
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
    return processes == null || codec.isolation() == Codec.Isolation.NONE
        ? Optional.empty()
        : Optional.of(new IsolatedFile(codec, file, processes));
  }

  private static Optional<Codec> recognising(Bytes file, List<Codec> among) {
    return among.stream().filter(candidate -> candidate.recognises(file)).findFirst();
  }

  /** Writes an image that {@link OutputPlan#convert} has prepared. */
  public void encode(Image image, OutputPlan output, OutputStream out, Workers workers)
      throws IOException {
    MemoryLedger.step(
        workingMemory(image.layout(), output),
        () -> {
          try (var scratch = new PixelStore()) {
            encoder(output.format().word()).encode(image, output.settings(), out, scratch, workers);
          }
        });
  }

  /** Plans to write an animation's frames, which have this layout once they are converted. */
  public AnimationOutput animation(AnimationFile input, Layout layout, OutputPlan output) {
    return new AnimationOutput(
        encoder(output.format().word()).animations().orElseThrow(),
        layout,
        input.timing(),
        output.settings());
  }

  /** The memory that encoding takes besides the image itself. */
  public Footprint encodingMemory(Layout layout, OutputPlan output) {
    return workingMemory(layout, output).plus(encoder(output.format().word()).processMemory());
  }

  private Footprint workingMemory(Layout layout, OutputPlan output) {
    Encoder encoder = encoder(output.format().word());
    return output.hasGainMap()
        ? encoder.workingMemoryWithGainMap(layout, output.settings())
        : encoder.workingMemory(layout, output.settings());
  }

  /** The time that a slow encoder takes beyond the usual, counted in multiply-adds. */
  public double encodingWork(Layout layout, OutputPlan output) {
    return encoder(output.format().word()).extraWork(layout, output.settings());
  }

  private Stream<Encoder> encoders() {
    return codecs.stream()
        .flatMap(codec -> codec.encoder().stream())
        .map(
            own ->
                processes != null && own.needsWorkerProcess()
                    ? new IsolatedEncoder(own, processes)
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
