package dev.defocus.codec.heif;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.spi.Alpha;
import dev.defocus.codec.spi.Bytes;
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
import dev.defocus.work.Workers;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Reads HEIC and AVIF through libheif. No native state is kept between the header and the pixels.
 */
final class HeifDecoder implements Decoder {
  /** Planes of YCbCr, RGB and a rotated copy, as a multiple of the result's size. */
  private static final int LIBHEIF_COPIES = 4;

  private final Bytes file;
  private final Format format;
  private final LibHeif heif;
  private final Header header;

  HeifDecoder(Bytes file, Format format, LibHeif heif, Warnings warnings) {
    this.file = file;
    this.format = format;
    this.heif = heif;
    Set<String> boxes = topLevelBoxes(file);
    if (boxes.contains("moov")) {
      if (!boxes.contains("meta")) {
        throw ImageException.unsupported(
            "This "
                + format
                + " file is an image sequence with no still picture. Export one frame of it.");
      }
      warnings.laterFrames();
    }
    header =
        HeifPicture.with(
            heif,
            format,
            file,
            picture -> {
              if (picture.hasSiblings()) {
                warnings.laterFrames();
              }
              return new Header(
                  picture.layout(), Orientation.UPRIGHT, colour(picture, warnings), null);
            });
  }

  private static ColourEncoding colour(HeifPicture picture, Warnings warnings) {
    Optional<Bytes> profile = picture.profile();
    // A profile beside an HDR curve is for viewers that know none.
    if (profile.isEmpty()
        || picture.codes().filter(codes -> Cicp.isHdr(codes.transfer())).isPresent()) {
      return picture
          .codes()
          .map(codes -> Cicp.encoding(codes.primaries(), codes.transfer()))
          .orElse(ColourEncoding.SRGB);
    }
    boolean grey = profile.get().has(16, "GRAY");
    ColourEncoding stated = IccProfiles.read(profile.get(), grey, ColourEncoding.SRGB, warnings);
    // Grey pictures are decoded to RGB, which can keep a grey profile's curve but not the profile.
    return grey ? ColourEncoding.of(stated.curves().getFirst()) : stated;
  }

  /** Walking them also finds a cut-off file, in which some decoders would paint what is there. */
  private static Set<String> topLevelBoxes(Bytes file) {
    Set<String> names = new HashSet<>();
    for (long at = 0; at + 8 <= file.size() && names.size() < 100; ) {
      long size = file.u32(at) == 1 ? file.s64(at + 8) : file.u32(at);
      names.add(file.text(at + 4, 4));
      if (file.has(at + 4, "mdat")) {
        Objects.checkFromIndexSize(at, size, file.size());
      }
      at = size < 8 || size > file.size() ? file.size() : at + size;
    }
    return names;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Footprint workingMemory() {
    return workingMemory(header.layout(), file);
  }

  /** The file may be copied to mend it, and libheif copies what it decodes. */
  static Footprint workingMemory(Layout layout, Bytes file) {
    return Footprint.offHeap(LIBHEIF_COPIES * layout.bytes() + 2 * file.size());
  }

  @Override
  public Contents contents() {
    return new HeifContents(heif, format, file, header);
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    boolean premultiplied =
        HeifPicture.with(
            heif,
            format,
            file,
            picture -> {
              picture.decode(into, workers).ifPresent(this::checkCurve);
              return picture.isPremultiplied();
            });
    if (premultiplied && into.channels().hasAlpha()) {
      Alpha.unassociate(into, workers);
    }
  }

  private void checkCurve(HeifPicture.Codes inBitstream) {
    if (Cicp.isHdr(inBitstream.transfer()) && header.colour().hdrCurve().isEmpty()) {
      throw ImageException.unsupported(
          "This %s file names an HDR curve in its bitstream but not in its header. Export it again."
              .formatted(format));
    }
  }
}
