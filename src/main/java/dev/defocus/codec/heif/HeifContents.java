package dev.defocus.codec.heif;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.metadata.AuxiliaryImage;
import dev.defocus.codec.metadata.GainCurves;
import dev.defocus.codec.metadata.IsoGainRecord;
import dev.defocus.codec.metadata.Xmp;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Footprint;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.lang.foreign.Arena;
import java.util.Optional;
import java.util.function.Function;

/** The further pictures of a HEIC or AVIF file. */
record HeifContents(LibHeif heif, Format format, Bytes file, Header photo) implements Contents {
  @Override
  public Optional<Found> find(Embedded kind, Opener files) {
    var items = HeifItems.of(file);
    return items
        .auxiliary(kind)
        .map(
            item -> {
              Described own = describe(item);
              Decoder map = open(items, item, own.layout, true);
              MapScale scale = new AuxiliaryImage(xmp(own)).scale(kind, own.layout.depth());
              return new Found(map, scale, null, false);
            });
  }

  @Override
  public boolean hasGainMap() {
    var items = HeifItems.of(file);
    return !items.toneMaps().isEmpty() || items.auxiliary(Embedded.GAIN_MAP).isPresent();
  }

  @Override
  public Optional<Gains> gainMap(Opener files) {
    var items = HeifItems.of(file);
    Optional<HeifItems.Reference> toneMap = items.toneMapOfPrimary();
    if (toneMap.isPresent()) {
      int self = toneMap.get().from();
      // The item's data starts with a version of its own.
      Bytes record =
          ItemLocations.find(file, items.meta(), self).orElse(new Bytes(new byte[0])).from(1);
      int item = toneMap.get().to().get(1);
      return IsoGainRecord.read(format, record)
          .map(numbers -> numbers.meaning(photo.colour(), () -> items.colour(self)))
          .map(meaning -> gains(items, item, with(item, HeifPicture::layout), meaning));
    }
    return items.auxiliary(Embedded.GAIN_MAP).flatMap(item -> byXmp(items, item));
  }

  private Optional<Gains> byXmp(HeifItems items, int item) {
    Described own = describe(item);
    return GainCurves.read(
            format, xmp(own), () -> HeifPicture.with(heif, format, file, HeifPicture::exif))
        .map(curves -> new GainMap.Meaning(curves, photo.colour().primaries()))
        .map(meaning -> gains(items, item, own.layout, meaning));
  }

  private Gains gains(HeifItems items, int item, Layout stored, GainMap.Meaning meaning) {
    return new Gains(open(items, item, stored, items.isPlainGrey(item)), meaning);
  }

  /** Both at once, since each visit to libheif may copy the file. */
  private record Described(Layout layout, Optional<Bytes> packet) {}

  private Described describe(int item) {
    return with(item, picture -> new Described(picture.layout(), picture.xmp()));
  }

  private Xmp xmp(Described item) {
    return item.packet.map(packet -> Xmp.parse(format, packet::toArray)).orElse(Xmp.NONE);
  }

  private Decoder open(HeifItems items, int item, Layout stored, boolean grey) {
    Layout layout = stored.with(Channels.of(grey, false));
    // Apple says of each map how it is turned. Others say so of the photo alone.
    Orientation orientation =
        items
            .orientation(items.primary())
            .filter(_ -> items.orientation(item).isEmpty())
            .filter(turn -> lieAlike(turn.upright(layout), photo.layout()))
            .orElse(Orientation.UPRIGHT);
    return new MapDecoder(this, item, new Header(layout, orientation, ColourEncoding.SRGB, null));
  }

  private static boolean lieAlike(Layout a, Layout b) {
    return (long) (a.width() - a.height()) * (b.width() - b.height()) >= 0;
  }

  /** libheif reaches only the primary picture and its auxiliary ones. */
  private <T> T with(int item, Function<HeifPicture, T> use) {
    var items = HeifItems.of(file);
    if (items.auxiliaries().anyMatch(other -> other == item)) {
      return HeifPicture.with(heif, format, file, picture -> use.apply(picture.turnTo(item)));
    }
    try (Arena arena = Arena.ofConfined()) {
      return HeifPicture.with(heif, format, items.withPrimary(item, file, arena), use);
    }
  }

  private record MapDecoder(HeifContents of, int item, Header header) implements Decoder {
    @Override
    public Footprint workingMemory() {
      return HeifDecoder.workingMemory(header.layout().with(Channels.RGB), of.file)
          .plus(Footprint.offHeap(of.file.size()));
    }

    @Override
    public void decode(Image into, PixelStore store, Workers workers) {
      of.with(
          item,
          picture -> {
            if (into.channels().isGrey()) {
              picture.decodeCodes(into, workers);
            } else {
              picture.decode(into, workers);
            }
            return into;
          });
    }
  }
}
