package dev.defocus.codec.heif;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.spi.Alpha;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Dropped;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads HEIC and AVIF: the picture that a browser shows first, with its alpha and its colour. */
final class HeifDecoder implements Decoder {
  private final HeifItems items;
  private final HeifPicture picture;
  private final @Nullable HeifPicture alpha;
  private final Header header;
  private final Contents contents;
  private final int frames;

  HeifDecoder(HeifPicture.Source source, Warnings warnings) {
    items = new HeifItems(source.format(), source.file());
    Optional<HeifItem> frame = FirstFrame.of(source.file(), items.primary() != 0);
    frames = Math.max(FirstFrame.longestTrack(source.file()), 1 + items.siblings());
    if (frames > 1) {
      warnings.add(Dropped.FRAMES);
    }
    picture =
        frame.map(item -> new HeifPicture(source, item)).orElseGet(() -> still(source, items));
    picture.checkMatrix();
    alpha = picture.item().wholeAlpha().map(item -> new HeifPicture(source, item)).orElse(null);
    // The EXIF orientation only repeats the boxes'.
    header =
        new Header(
            alpha == null ? picture.layout() : picture.layout().with(Channels.RGBA),
            picture.orientation(),
            colour(picture, warnings),
            null);
    contents = frame.isPresent() ? Contents.NONE : new HeifContents(source, items, header);
  }

  private static boolean has(HeifPicture.Source source, String box) {
    return IsoBox.first(IsoBox.in(source.file()), box).isPresent();
  }

  private static HeifPicture still(HeifPicture.Source source, HeifItems items) {
    if (items.primary() != 0) {
      return new HeifPicture(source, items.picture(items.primary()));
    }
    if (has(source, HeifItem.MINIMISED)) {
      return HeifPicture.minimised(source);
    }
    throw has(source, "moov")
        ? ImageException.unsupported(
            "This "
                + source.format()
                + " file is a sequence in neither AV1 nor HEVC. Export one frame of it.")
        : ImageException.damaged(source.format(), "it lists no picture");
  }

  private static ColourEncoding colour(HeifPicture picture, Warnings warnings) {
    VideoColour codes = picture.colour();
    Optional<Bytes> profile =
        picture
            .item()
            .colours()
            .filter(box -> box.has(0, "prof") || box.has(0, "rICC"))
            .findFirst()
            .map(box -> box.from(4));
    // A profile beside an HDR curve is for viewers that know none.
    if (profile.isEmpty() || Cicp.isHdr(codes.transfer())) {
      return Cicp.encoding(codes.primaries(), codes.transfer());
    }
    boolean grey = profile.get().has(16, "GRAY");
    ColourEncoding stated = IccProfiles.read(profile.get(), grey, ColourEncoding.SRGB, warnings);
    // Grey pictures are decoded to RGB, which can keep a grey profile's curve but not the profile.
    return grey ? ColourEncoding.of(stated.curves().getFirst()) : stated;
  }

  @Override
  public int frames() {
    return frames;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Layout largest() {
    return alpha != null && alpha.stored().pixels() > picture.stored().pixels()
        ? alpha.stored()
        : picture.stored();
  }

  @Override
  public Metadata metadata() {
    return new MetadataReader()
        .xmp(() -> items.xmp(items.primary()).stream())
        .exif(() -> items.exif(items.primary()).stream())
        .result();
  }

  @Override
  public Footprint workingMemory() {
    Footprint colour = picture.workingMemory(header.layout().channels());
    return alpha == null ? colour : colour.max(alpha.workingMemory(Channels.RGB));
  }

  @Override
  public Contents contents() {
    return contents;
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    picture.decodeColour(into, workers);
    if (alpha != null) {
      decodeAlpha(alpha, into, workers);
    }
    if (picture.item().descent().stream().anyMatch(HeifItem::premultiplied)
        && into.channels().hasAlpha()) {
      Alpha.unassociate(into, workers);
    }
  }

  private void decodeAlpha(HeifPicture alpha, Image into, Workers workers) {
    // Alpha lies as the colour does, whether or not the file says so of both.
    boolean sameCrop =
        alpha.layout().pixels() == alpha.stored().pixels()
            && alpha.stored().width() == picture.stored().width()
            && alpha.stored().height() == picture.stored().height();
    // HEVC's alpha has the full range, whatever its bitstream says.
    boolean byRange = alpha.item().coded().type().equals(HeifItem.AV1);
    alpha.decodeLuma(into, (sameCrop ? picture : alpha).item(), byRange, workers);
  }
}
