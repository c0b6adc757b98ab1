package dev.defocus.codec.heif;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.metadata.AuxiliaryImage;
import dev.defocus.codec.metadata.Xmp;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.util.Optional;

/** The auxiliary pictures of a HEIC or AVIF file. */
record HeifContents(LibHeif heif, Format format, Bytes file) implements Contents {
  @Override
  public Optional<Found> find(Embedded kind, Opener files) {
    var items = HeifItems.of(file);
    return items
        .auxiliary(kind)
        .map(
            item ->
                HeifPicture.with(heif, format, file, picture -> open(picture, items, item, kind)));
  }

  @Override
  public boolean hasGainMap() {
    var items = HeifItems.of(file);
    return !items.toneMaps().isEmpty() || items.auxiliary(Embedded.GAIN_MAP).isPresent();
  }

  private Found open(HeifPicture picture, HeifItems items, int item, Embedded kind) {
    Layout photo = picture.layout();
    picture.turnTo(item);
    Layout layout = picture.layout().with(Channels.GREY);
    // Apple says of each map how it is turned. Others say so of the photo alone.
    Orientation orientation =
        items
            .orientation(items.primary())
            .filter(_ -> items.orientation(item).isEmpty())
            .filter(turn -> lieAlike(turn.upright(layout), photo))
            .orElse(Orientation.UPRIGHT);
    Xmp xmp = picture.xmp().map(packet -> Xmp.parse(format, packet::toArray)).orElse(Xmp.NONE);
    return new Found(
        new MapDecoder(this, item, new Header(layout, orientation, ColourEncoding.SRGB, null)),
        new AuxiliaryImage(xmp).scale(kind, layout.depth()),
        null,
        false);
  }

  private static boolean lieAlike(Layout a, Layout b) {
    return (long) (a.width() - a.height()) * (b.width() - b.height()) >= 0;
  }

  private record MapDecoder(HeifContents of, int item, Header header) implements Decoder {
    @Override
    public Footprint workingMemory() {
      return HeifDecoder.workingMemory(header.layout().with(Channels.RGB), of.file);
    }

    @Override
    public void decode(Image into, PixelStore store, Workers workers) {
      HeifPicture.with(
          of.heif,
          of.format,
          of.file,
          picture -> {
            picture.turnTo(item);
            picture.decodeCodes(into, workers);
            return into;
          });
    }
  }
}
