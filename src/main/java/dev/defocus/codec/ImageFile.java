package dev.defocus.codec;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.ExrFrame;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.Storage;
import dev.defocus.codec.spi.Animation;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Coverage;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An image file whose header has been read, so that its cost is known before it is decoded. */
public final class ImageFile {
  /**
   * The longest side in pixels, as in libpng. Decoders hold whole rows, so a row's length needs a
   * limit.
   */
  public static final int MAX_SIDE = 1_000_000;

  private final Codec codec;
  private final Warnings warnings;
  private final Contents.Opener inner;
  private final Decoder decoder;
  private final Header header;

  /**
   * Checks the header's size. {@code inner} opens the files that lie within this one, such as a
   * gain map.
   */
  ImageFile(Codec codec, Decoder decoder, Warnings warnings, Contents.Opener inner) {
    this(codec, decoder, decoder.header(), warnings, inner);
  }

  private ImageFile(
      Codec codec, Decoder decoder, Header header, Warnings warnings, Contents.Opener inner) {
    this.codec = codec;
    this.decoder = decoder;
    this.warnings = warnings;
    this.inner = inner;
    Format format = codec.format();
    this.header = header;
    Layout stored = header.layout();
    if (stored.width() <= 0 || stored.height() <= 0) {
      throw ImageException.damaged(format, "its header gives no valid width and height");
    }
    checkSides(stored);
    checkSides(decoder.largest());
  }

  private static void checkSides(Layout stored) {
    if (Math.max(stored.width(), stored.height()) > MAX_SIDE) {
      throw new ImageException(
          ErrorCode.TOO_MANY_PIXELS,
          "The image is "
              + stored.width()
              + " x "
              + stored.height()
              + " pixels, over the limit of "
              + MAX_SIDE
              + " a side. Scale it down.",
          null);
    }
  }

  public Format format() {
    return codec.format();
  }

  /** The name of the format to answer with when the caller names none. */
  public String answerFormat() {
    return codec.answerFormat(layout());
  }

  /** The upright layout that {@link #decode} will give. */
  public Layout layout() {
    return header.orientation().upright(header.layout());
  }

  /** The upright layout before any crop that the file asks for, which the decoder must hold. */
  public Layout largest() {
    return header.orientation().upright(decoder.largest());
  }

  /** How the file says that its stored picture is to be turned. */
  public Orientation orientation() {
    return header.orientation();
  }

  ImageFile turned(Orientation further) {
    var turned =
        new Header(
            header.layout(),
            header.orientation().then(further),
            header.colour(),
            header.resolution());
    return new ImageFile(codec, decoder, turned, warnings, inner);
  }

  /**
   * The same picture at a size that is up to so many times smaller, if that is quicker to decode.
   */
  public ImageFile reducedBy(int most) {
    return resizedBy(decoder.reducedBy(most));
  }

  /**
   * The same picture with what the file stores around it, so that it fills {@link Windows#whole}.
   */
  public ImageFile withOverscan() {
    return resizedBy(readFile(decoder::withOverscan));
  }

  private ImageFile resizedBy(Decoder other) {
    var resized =
        new Header(
            other.header().layout(), header.orientation(), header.colour(), header.resolution());
    return new ImageFile(codec, other, resized, warnings, inner);
  }

  /** The number of frames or pages. Counting them may walk through the whole file. */
  public int frames() {
    return readFile(decoder::frames);
  }

  /**
   * Reads the headers of all frames, unless there is only one. Throws if they are damaged or too
   * many, or in a format of which only the first is read.
   */
  public Optional<AnimationFile> openAnimation(int mostFrames) {
    Optional<Animation> animation = readFile(decoder::animation);
    if (animation.isEmpty() && frames() > 1) {
      throw ImageException.unsupported(
          ("This %s file has %d frames or pages, and frames=all reads only GIF, WebP and PNG"
                  + " animations. Convert it to one of those, or use frames=first.")
              .formatted(format(), frames()));
    }
    return readFile(
            () ->
                animation.map(
                    all -> new AnimationFile(format(), all, header, mostFrames, warnings)))
        .filter(all -> all.frames() > 1);
  }

  /**
   * This file with the layout of its animation's frames, to plan by. The animation decodes them.
   */
  public ImageFile asFrameOf(AnimationFile animation) {
    return new ImageFile(codec, decoder, animation.header(), warnings, inner);
  }

  public Optional<ExrFrame> exrFrame() {
    return readFile(decoder::exrFrame);
  }

  /** Where the picture lies in the upright pixels that {@link #decode} will give. */
  public Coverage coverage() {
    return header.orientation().upright(decoder.coverage(), header.layout());
  }

  public ColourEncoding colour() {
    return header.colour();
  }

  public Storage storage() {
    return decoder.storage();
  }

  /** Reads what the file says about its picture. Damage is noted in the result, and not thrown. */
  public Metadata metadata() {
    return decoder.metadata();
  }

  MapFile asMap() {
    return new MapFile(this, decoder.scale(), false);
  }

  MapFile asDepthMap() {
    return within(readFile(decoder::asDepthMap)).asMap();
  }

  private ImageFile within(Decoder other) {
    return new ImageFile(codec, other, warnings, inner);
  }

  /** Whether the picture's own samples, without a gain map, can stand for light above white. */
  public boolean isHdr() {
    return layout().sampleType() == SampleType.FLOAT || colour().hdrCurve().isPresent();
  }

  /**
   * Whether the file lists a gain map that leads above white. The gain map itself is not opened.
   */
  public boolean hasGainMap() {
    try {
      return !isHdr() && readFile(decoder.contents()::hasGainMap);
    } catch (ImageException damaged) {
      return false;
    }
  }

  /** Reads the header of the file's gain map, if it has one. Throws if that is damaged. */
  public Optional<GainMapFile> openGainMap() {
    return readFile(
            () -> isHdr() ? Optional.<Contents.Gains>empty() : decoder.contents().gainMap(inner))
        .map(found -> new GainMapFile(within(found.codes()).asMap(), found.meaning()));
  }

  /** The maps that the file holds beside its picture, leaving out damaged ones. */
  public List<Embedded> embedded() {
    return Stream.of(Embedded.values()).filter(this::holds).toList();
  }

  private boolean holds(Embedded kind) {
    try {
      return kind == Embedded.GAIN_MAP ? openGainMap().isPresent() : find(kind).isPresent();
    } catch (ImageException damaged) {
      return false;
    }
  }

  /** Reads the header of the depth map or matte inside the file. Throws if there is none. */
  public MapFile.WithPicture open(Embedded kind) {
    Contents.Found found = find(kind).orElseThrow(() -> lacking(kind));
    var map = within(found.map());
    return new MapFile.WithPicture(
        new MapFile(map, found.scale(), found.stretched()),
        found.original() == null ? this : within(found.original()));
  }

  private Optional<Contents.Found> find(Embedded kind) {
    return readFile(() -> decoder.contents().find(kind, inner));
  }

  private ImageException lacking(Embedded kind) {
    List<Embedded> held = embedded();
    String instead =
        held.stream()
            .filter(other -> other != Embedded.GAIN_MAP)
            .map(other -> "Use embedded=" + other.word() + ".")
            .findFirst()
            .orElse(
                "Editing or sharing a portrait often drops it: send the camera's own file, or a map"
                    + " in a part named depth or mask.");
    return new ImageException(
        ErrorCode.NOT_EMBEDDED,
        "This %s file has no %s. It holds %s. %s"
            .formatted(
                format(),
                kind.title(),
                held.isEmpty()
                    ? "only its picture"
                    : held.stream()
                        .map(other -> "a " + other.title())
                        .collect(Collectors.joining(" and ")),
                instead),
        null);
  }

  /** The most memory that {@link #decode} holds at once, its result included. */
  public Footprint memory() {
    var image = Footprint.offHeap(header.layout().bytes());
    return image.plus(
        decoder
            .workingMemory()
            .plus(decoder.processMemory())
            .max(header.orientation() == Orientation.UPRIGHT ? Footprint.NONE : image));
  }

  /** Whether {@link #decode} keeps several threads busy. */
  public boolean decodesInParallel() {
    return decoder.isParallel();
  }

  /** Decodes the file's first picture, upright and with any NaN or infinite samples replaced. */
  public Image decode(PixelStore store, Workers workers) {
    Image picture = decodeAsStored(store, workers);
    if (picture.sampleType() == SampleType.FLOAT) {
      NonFinite.repair(picture, format(), warnings, workers);
    }
    return picture;
  }

  Image decodeAsStored(PixelStore store, Workers workers) {
    Image stored =
        Image.blank(header.layout(), store)
            .with(header.colour())
            .withResolution(header.resolution());
    try {
      MemoryLedger.step(decoder.workingMemory(), () -> readFile(() -> fill(stored, workers)));
    } catch (ImageException damaged) {
      // The image is released here, because a job goes on without a damaged gain map and has
      // reserved no memory to keep it.
      store.release(stored.samples());
      throw damaged;
    }
    return store.replace(stored, header.orientation().upright(stored, store, workers));
  }

  private Image fill(Image stored, Workers workers) {
    try (var scratch = new PixelStore()) {
      decoder.decode(stored, scratch, workers);
      return stored;
    }
  }

  private <T> T readFile(Supplier<T> reading) {
    return OutsideFileException.asDamage(format(), reading);
  }
}
