package dev.defocus.codec.heif;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.metadata.AuxiliaryImage;
import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.metadata.GainCurves;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.metadata.IsoGainRecord;
import dev.defocus.codec.metadata.Xmp;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The further pictures of a HEIC or AVIF file. */
record HeifContents(HeifPicture.Source source, HeifItems items, Header photo) implements Contents {
  @Override
  public Optional<Found> find(Embedded kind, Opener files) {
    return items
        .auxiliary(kind)
        .map(
            item -> {
              Decoder map = open(item, false);
              MapScale scale =
                  new AuxiliaryImage(xmp(item)).scale(kind, map.header().layout().sampleType());
              return new Found(map, scale, null, false);
            });
  }

  @Override
  public boolean hasGainMap() {
    return items.hasToneMap() || items.auxiliary(Embedded.GAIN_MAP).isPresent();
  }

  @Override
  public Optional<Gains> gainMap(Opener files) {
    Optional<HeifItems.ToneMap> toneMap = items.toneMapOfPrimary();
    if (toneMap.isEmpty()) {
      return items.auxiliary(Embedded.GAIN_MAP).flatMap(this::byXmp);
    }
    int self = toneMap.get().item();
    // The item's data starts with a version of its own.
    Bytes record = items.data(self).orElse(new Bytes(new byte[0])).from(1);
    return IsoGainRecord.read(source.format(), record)
        .map(numbers -> numbers.meaning(photo.colour(), () -> colour(self)))
        .map(meaning -> new Gains(open(toneMap.get().gainMap(), true), meaning));
  }

  private Optional<Gains> byXmp(int item) {
    return GainCurves.read(source.format(), xmp(item), () -> items.exif(items.primary()))
        .map(
            curves ->
                new Gains(
                    open(item, true), new GainMap.Meaning(curves, photo.colour().primaries())));
  }

  /** By its codes where they name primaries, or else by its profile. */
  private Optional<ColourEncoding> colour(int item) {
    List<Bytes> boxes = items.boxes(item, "colr").map(IsoBox::contents).toList();
    return Stream.concat(
            boxes.stream()
                .filter(box -> box.has(0, "nclx") && box.u16(4) != Cicp.UNSPECIFIED)
                .map(box -> Cicp.encoding(box.u16(4), box.u16(6))),
            boxes.stream()
                .filter(box -> !box.has(0, "nclx"))
                .map(
                    box ->
                        IccProfiles.read(box.from(4), false, ColourEncoding.SRGB, new Warnings())))
        .findFirst();
  }

  private Xmp xmp(int item) {
    return items
        .xmp(item)
        .map(packet -> Xmp.parse(source.format(), packet::toArray))
        .orElse(Xmp.NONE);
  }

  /** Gains are a picture, which may have colour and a range. Other maps are numbers. */
  private Decoder open(int item, boolean gains) {
    var map = new HeifPicture(source, items.picture(item));
    boolean grey = !gains || map.colour().grey();
    if (!grey) {
      map.checkMatrix();
    }
    // Apple says of each map how it is turned. Others say so of the photo alone.
    boolean likePhoto =
        Stream.of("irot", "imir").flatMap(map.item()::boxes).findAny().isEmpty()
            && lieAlike(map.layout(), photo.layout());
    return new MapDecoder(
        map,
        gains,
        new Header(
            map.layout().with(Channels.of(grey, false)),
            likePhoto ? photo.orientation() : map.orientation(),
            ColourEncoding.SRGB,
            null));
  }

  private static boolean lieAlike(Layout a, Layout b) {
    return (long) (a.width() - a.height()) * (b.width() - b.height()) >= 0;
  }

  private record MapDecoder(HeifPicture map, boolean byRange, Header header) implements Decoder {
    @Override
    public Layout largest() {
      return map.stored();
    }

    @Override
    public Footprint workingMemory() {
      return map.workingMemory(Channels.RGB);
    }

    @Override
    public void decode(Image into, PixelStore store, Workers workers) {
      if (into.channels().isGrey()) {
        map.decodeLuma(into, map.item(), byRange, workers);
      } else {
        map.decodeColour(into, workers);
      }
    }
  }
}
