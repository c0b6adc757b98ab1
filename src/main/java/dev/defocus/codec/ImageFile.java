package dev.defocus.codec;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file whose header has been read, and nothing large allocated for it yet. */
public final class ImageFile {
  /** As in libpng. Decoders hold whole rows, so one endless row could still exhaust them. */
  private static final int MAX_SIDE = 1_000_000;

  private final Codec codec;
  private final Warnings warnings;
  private final Contents.Opener inner;
  private final Decoder decoder;
  private final Header header;

  /** {@code inner} opens the files that lie within this one. */
  static ImageFile open(Codec codec, Function<Warnings, Decoder> opening, Contents.Opener inner) {
    var warnings = new Warnings();
    return new ImageFile(
        codec, withinBounds(codec.format(), () -> opening.apply(warnings)), warnings, inner);
  }

  private ImageFile(Codec codec, Decoder decoder, Warnings warnings, Contents.Opener inner) {
    this.codec = codec;
    this.decoder = decoder;
    this.warnings = warnings;
    this.inner = inner;
    Format format = codec.format();
    this.header = decoder.header();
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
          ImageException.Fault.TOO_LARGE,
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

  /** The word of the format to answer with when the caller names none. */
  public String answerFormat() {
    return codec.answerFormat(layout());
  }

  /** What {@link #decode} will give. */
  public Layout layout() {
    return header.orientation().upright(header.layout());
  }

  /** The same, or the larger picture that it is cropped from. */
  public Layout largest() {
    return header.orientation().upright(decoder.largest());
  }

  public ColourEncoding colour() {
    return header.colour();
  }

  public List<String> warnings() {
    return warnings.all();
  }

  MapFile asMap() {
    return new MapFile(this, decoder.scale(), false);
  }

  MapFile asDepthMap() {
    return within(withinBounds(format(), decoder::asDepthMap)).asMap();
  }

  private ImageFile within(Decoder other) {
    return new ImageFile(codec, other, warnings, inner);
  }

  /** Whether its own samples can stand for light above white. */
  public boolean isHdr() {
    return layout().sampleType() == SampleType.FLOAT || colour().hdrCurve().isPresent();
  }

  /** Whether it seems to have a gain map that leads above white, which is quick to tell. */
  public boolean hasGainMap() {
    try {
      return !isHdr() && withinBounds(format(), decoder.contents()::hasGainMap);
    } catch (ImageException damaged) {
      return false;
    }
  }

  /** Nothing if there is none, or if it is damaged, of which {@code warn} is told. */
  public Optional<GainMapFile> openGainMap(Consumer<String> warn) {
    try {
      return withinBounds(
              format(),
              () -> isHdr() ? Optional.<Contents.Gains>empty() : decoder.contents().gainMap(inner))
          .map(found -> new GainMapFile(within(found.codes()).asMap(), found.meaning()));
    } catch (ImageException damaged) {
      warn.accept(GainMapFile.DAMAGED);
      return Optional.empty();
    }
  }

  /** What the file holds whole beside its picture. */
  public List<Embedded> embedded() {
    return Stream.of(Embedded.values()).filter(this::holds).toList();
  }

  private boolean holds(Embedded kind) {
    try {
      return kind == Embedded.GAIN_MAP ? openGainMap(_ -> {}).isPresent() : find(kind).isPresent();
    } catch (ImageException damaged) {
      return false;
    }
  }

  /** The depth map or matte inside the file, or throws. */
  public MapFile.WithPicture open(Embedded kind) {
    Contents.Found found = find(kind).orElseThrow(() -> lacking(kind));
    var map = within(found.map());
    return new MapFile.WithPicture(
        new MapFile(map, found.scale(), found.stretched()),
        found.original() == null ? this : within(found.original()));
  }

  private Optional<Contents.Found> find(Embedded kind) {
    return withinBounds(format(), () -> decoder.contents().find(kind, inner));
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
        ImageException.Fault.NOT_EMBEDDED,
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
            .max(header.orientation() == Orientation.UPRIGHT ? Footprint.NONE : image));
  }

  /** The first picture in the file, upright. */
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
    try (var scratch = new PixelStore()) {
      withinBounds(
          format(),
          () -> {
            decoder.decode(stored, scratch, workers);
            return stored;
          });
    }
    return store.replace(stored, header.orientation().upright(stored, store, workers));
  }

  private static <T> T withinBounds(Format format, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IndexOutOfBoundsException e) {
      throw ImageException.cutOff(format, e);
    }
  }
}
