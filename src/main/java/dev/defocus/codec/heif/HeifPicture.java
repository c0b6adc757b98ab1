package dev.defocus.codec.heif;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One picture of a HEIC or AVIF file, without its alpha. libheif decodes its planes and joins its
 * tiles. No native state is kept between the header and the pixels.
 */
final class HeifPicture {
  /** Planes of YCbCr and two of RGB, as a multiple of the result's size. */
  private static final int LIBHEIF_COPIES = 4;

  /** The decoder's own planes are then only a tile's. */
  private static final double COPIES_IN_TILES = 2.5;

  private static final int MANY_TILES = 8;

  /** What all the pictures of a file share. */
  record Source(LibHeif heif, Format format, Bytes file) {}

  private final Source source;
  private final HeifItem item;
  private final VideoColour colour;

  /** Whether it is planes of video and nothing else, so that we may say what they stand for. */
  private final boolean video;

  private final Layout stored;
  private final HeifView view;

  HeifPicture(Source source, HeifItem item) {
    this.source = source;
    this.item = item;
    colour = VideoColour.of(item);
    video = item.descent().stream().allMatch(part -> part.type().matches("grid|iden|av01|hvc1"));
    Supplier<Layout> opening = () -> inLibheif(PlaneMatrix.AS_STORED, LibHeifPicture::layout);
    stored = video ? opening.get() : ifKnown(source, item.coded().type(), opening);
    view = HeifView.of(item, stored.width(), stored.height());
  }

  static HeifPicture minimised(Source source) {
    return new HeifPicture(
        source,
        ifKnown(
            source,
            HeifItem.MINIMISED,
            () ->
                LibHeifPicture.with(
                    source.heif,
                    source.format,
                    source.file::inNativeMemory,
                    LibHeifPicture::asMinimised)));
  }

  /** libheif calls a file invalid if it does not know the type of its picture. */
  private static <T> T ifKnown(Source source, String type, Supplier<T> opening) {
    try {
      return opening.get();
    } catch (ImageException refused) {
      throw new ImageException(
          ErrorCode.UNSUPPORTED_INPUT,
          "This %s file holds a picture of the type %s, which %s cannot open. Export it as JPEG or PNG."
              .formatted(source.format, type.replaceAll("\\W", "_"), source.heif.name()),
          refused);
    }
  }

  HeifItem item() {
    return item;
  }

  VideoColour colour() {
    return colour;
  }

  /** Before any crop. */
  Layout stored() {
    return stored;
  }

  /** Cropped, but not yet turned. */
  Layout layout() {
    return stored.sized(view.width(), view.height());
  }

  Orientation orientation() {
    return view.orientation();
  }

  /** Throws if its colour is stored in a way that is not read. */
  void checkMatrix() {
    new PlaneMatrix(colour).check(source.format);
  }

  Footprint workingMemory(Channels decoded) {
    boolean tiled = item.type().equals("grid") && item.parts().size() >= MANY_TILES;
    double copies = tiled ? COPIES_IN_TILES : LIBHEIF_COPIES;
    return Footprint.offHeap((long) (copies * stored.with(decoded).bytes()) + source.file.size())
        .plus(StillFile.memory(source.file));
  }

  /** Fills an RGB or RGBA image of its layout's size and depth. */
  void decodeColour(Image into, Workers workers) {
    var matrix = new PlaneMatrix(colour);
    inLibheif(
        matrix.told(),
        picture -> {
          LibHeifPicture.Plane plane = picture.colour(into.channels(), into.sampleType());
          HeifView part = shown(plane, item);
          PlaneMatrix.Conversion conversion =
              video && !matrix.isLeftToLibheif() ? matrix.conversion(plane.bits()) : null;
          workers.forEachRow(into.height(), y -> copyRow(plane, part, y, conversion, into));
          return into;
        });
  }

  private static void copyRow(
      LibHeifPicture.Plane plane,
      HeifView part,
      int y,
      PlaneMatrix.@Nullable Conversion conversion,
      Image into) {
    if (conversion == null && plane.bits() == Byte.SIZE) {
      into.row(y).copyFrom(plane.run(part.left(), part.top() + y, part.width()).segment());
      return;
    }
    float[] row = plane.codes(part.left(), part.top() + y, part.width());
    float white = (1 << plane.bits()) - 1;
    int count = into.channels().count();
    for (int at = 0; at < row.length; at += count) {
      if (conversion != null) {
        conversion.apply(row, at);
      }
      for (int c = conversion == null ? 0 : 3; c < count; c++) {
        row[at + c] /= white;
      }
    }
    into.setRow(y, row);
  }

  /**
   * Puts its luma in the last channel of an image, stretched to that image's size.
   *
   * @param cropped the item whose crop counts
   * @param byRange whether a limited range is widened, which a map's numbers must not be
   */
  void decodeLuma(Image into, HeifItem cropped, boolean byRange, Workers workers) {
    var matrix = new PlaneMatrix(colour.withRange(byRange && video && colour.limited()));
    int last = into.channels().count() - 1;
    inLibheif(
        PlaneMatrix.AS_STORED,
        picture -> {
          // From 1.21, libheif mixes any colour planes into a luma that is asked for as stored.
          // Without a matrix, every version hands the luma over untouched as green.
          boolean asGreen = video && !colour.grey();
          LibHeifPicture.Plane plane =
              asGreen ? picture.colour(Channels.RGB, stored.sampleType()) : picture.luma();
          int step = asGreen ? 3 : 1;
          HeifView part = shown(plane, cropped);
          workers.forEachRow(
              into.height(),
              y -> {
                float[] row =
                    plane.codes(
                        part.left(),
                        part.top() + nearest(y, into.height(), part.height()),
                        part.width());
                for (int x = 0; x < into.width(); x++) {
                  into.set(
                      into.layout().index(x, y) + last,
                      matrix.luma(
                          row[step * nearest(x, into.width(), part.width()) + step / 2],
                          plane.bits()));
                }
              });
          return into;
        });
  }

  private static int nearest(int position, int size, int otherSize) {
    return size == otherSize ? position : (int) ((position + 0.5) * otherSize / size);
  }

  /** Some writers state the size after the crop, which is then of what is decoded. */
  private HeifView shown(LibHeifPicture.Plane plane, HeifItem cropped) {
    HeifView part = HeifView.of(cropped, plane.layout().width(), plane.layout().height());
    HeifView promised = HeifView.of(cropped, stored.width(), stored.height());
    if (part.width() != promised.width() || part.height() != promised.height()) {
      throw ImageException.damaged(
          source.format, "its picture is not the size that its header gives");
    }
    return part;
  }

  private <T> T inLibheif(IsoBox told, Function<LibHeifPicture, T> use) {
    return LibHeifPicture.with(
        source.heif,
        source.format,
        item.type().equals(HeifItem.MINIMISED)
            ? source.file::inNativeMemory
            : new StillFile(source.file, item, video ? told : null)::write,
        use);
  }
}
