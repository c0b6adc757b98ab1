package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.metadata.AuxiliaryImage;
import dev.defocus.codec.metadata.GainCurves;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.metadata.IsoGainRecord;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.metadata.Xmp;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.InnerPicture;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.GainMap;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The pictures that follow a JPEG's own, which its Multi-Picture Format index and XMP describe. */
record JpegContents(Bytes file, JpegSegments segments, Header header) implements Contents {
  static final String INDEX_LABEL = "MPF\0";

  static final String GAIN_MAP_LABEL = "urn:iso:std:iso:ts:21496:-1\0";
  static final int ENTRIES = 0xb002;
  static final int ENTRY_BYTES = 16;
  private static final int MAX_PICTURES = 32;

  /** The most bytes of padding or other data between one picture and the next. */
  private static final int MAX_GAP = 1 << 16;

  @Override
  public Optional<Found> find(Embedded kind, Opener files) {
    List<Supplier<Optional<Found>>> places = new ArrayList<>();
    further().forEach(picture -> places.add(() -> auxiliary(picture, kind, files)));
    if (kind == Embedded.DEPTH) {
      places.add(() -> new GoogleDepth(this, JpegXmp.withExtension(segments), files).find());
    }
    return first(places);
  }

  @Override
  public Optional<Gains> gainMap(Opener files) {
    List<Supplier<Optional<Gains>>> places = new ArrayList<>();
    for (Bytes picture : further()) {
      Function<GainMap.Meaning, Gains> opening =
          meaning ->
              new Gains(InnerPicture.of(() -> picture, Footprint.NONE, header, files), meaning);
      places.add(() -> byIsoRecord(new JpegSegments(picture)).map(opening));
      places.add(() -> byXmp(new JpegSegments(picture)).map(opening));
    }
    return first(places);
  }

  private Optional<GainMap.Meaning> byIsoRecord(JpegSegments map) {
    // The map's profile is that of the picture's HDR twin.
    Supplier<Optional<ColourEncoding>> twin =
        () ->
            map.profile()
                .map(profile -> IccProfiles.read(profile, false, header.colour(), new Warnings()));
    return map.find(JpegSegments.APP2, GAIN_MAP_LABEL).stream()
        .findFirst()
        .flatMap(record -> IsoGainRecord.read(JpegCodec.FORMAT, record))
        .map(record -> record.meaning(header.colour(), twin));
  }

  private Optional<GainMap.Meaning> byXmp(JpegSegments map) {
    Xmp xmp = JpegXmp.main(map);
    return new AuxiliaryImage(xmp)
        .kind()
        .filter(Embedded.GAIN_MAP::equals)
        .flatMap(_ -> GainCurves.read(JpegCodec.FORMAT, xmp, segments::exif))
        .map(curves -> new GainMap.Meaning(curves, header.colour().primaries()));
  }

  /** A fault in one place matters only if no other has the map. */
  private static <T> Optional<T> first(List<Supplier<Optional<T>>> places) {
    List<RuntimeException> faults = new ArrayList<>();
    Optional<T> found =
        places.stream().flatMap(place -> tolerating(place, faults).stream()).findFirst();
    if (found.isEmpty() && !faults.isEmpty()) {
      throw faults.getFirst();
    }
    return found;
  }

  @Override
  public boolean hasGainMap() {
    return further().stream()
        .flatMap(picture -> tolerating(() -> kindOf(picture), new ArrayList<>()).stream())
        .anyMatch(Embedded.GAIN_MAP::equals);
  }

  /** Whether the index lists a further picture that is no depth map, matte or gain map. */
  boolean hasExtraPictures() {
    return listed().stream()
        .flatMap(
            picture -> tolerating(() -> Optional.of(isMap(picture)), new ArrayList<>()).stream())
        .anyMatch(map -> !map);
  }

  private static boolean isMap(Bytes picture) {
    // Apple also stores mattes of skin, hair and sky, which have no kind among ours.
    return kindOf(picture).isPresent()
        || JpegXmp.main(new JpegSegments(picture)).uses(Xmp.Schema.APPLE_PIXELS);
  }

  /** Where each further picture starts, in order. The lengths that files state are often wrong. */
  long[] starts() {
    try {
      return segments.find(JpegSegments.APP2, INDEX_LABEL).stream()
          .limit(1)
          .flatMapToLong(this::starts)
          .filter(start -> start < file.size())
          .sorted()
          .distinct()
          .toArray();
    } catch (OutsideFileException brokenIndex) {
      return new long[0];
    }
  }

  private LongStream starts(Bytes index) {
    long origin = file.offsetOf(index);
    return new TiffDirectory(index)
        .bytes(ENTRIES).stream()
            .flatMapToLong(
                entries ->
                    LongStream.range(1, Math.min(MAX_PICTURES, entries.size() / ENTRY_BYTES))
                        .map(entry -> origin + entries.u32(entry * ENTRY_BYTES + 8)));
  }

  /** An editor that changes the metadata often drops the index, or leaves its offsets stale. */
  private List<Bytes> further() {
    List<Bytes> listed = listed();
    return listed.isEmpty() ? following() : listed;
  }

  /** The whole pictures that follow the first, one after another. */
  private List<Bytes> following() {
    List<Bytes> pictures = new ArrayList<>();
    Bytes rest = file.from(segments.end());
    while (pictures.size() < MAX_PICTURES) {
      Bytes near = rest.slice(0, Math.min(rest.size(), MAX_GAP));
      Bytes next = rest.from(JpegMarkers.next(near, 0, code -> code == JpegSegments.START));
      Optional<Long> size =
          next.has(0, "\377\330\377")
              ? tolerating(() -> Optional.of(new JpegSegments(next).end()), new ArrayList<>())
              : Optional.empty();
      if (size.isEmpty()) {
        break;
      }
      pictures.add(next.slice(0, size.get()));
      rest = next.from(size.get());
    }
    return pictures;
  }

  private List<Bytes> listed() {
    long[] starts = starts();
    return IntStream.range(0, starts.length)
        .mapToObj(
            i ->
                file.slice(
                    starts[i], (i + 1 < starts.length ? starts[i + 1] : file.size()) - starts[i]))
        .filter(picture -> picture.has(0, "\377\330"))
        .toList();
  }

  private static Optional<Embedded> kindOf(Bytes picture) {
    var own = new JpegSegments(picture);
    return own.find(JpegSegments.APP2, GAIN_MAP_LABEL).isEmpty()
        ? new AuxiliaryImage(JpegXmp.main(own)).kind()
        : Optional.of(Embedded.GAIN_MAP);
  }

  private Optional<Found> auxiliary(Bytes picture, Embedded kind, Opener files) {
    var said = new AuxiliaryImage(JpegXmp.main(new JpegSegments(picture)));
    return said.kind()
        .filter(kind::equals)
        .map(_ -> InnerPicture.of(() -> picture, Footprint.NONE, header, files))
        .map(map -> new Found(map, said.scale(kind, SampleType.BYTE), null, false));
  }

  private static <T> Optional<T> tolerating(
      Supplier<Optional<T>> search, List<RuntimeException> faults) {
    try {
      return search.get();
    } catch (ImageException | OutsideFileException e) {
      faults.add(e);
      return Optional.empty();
    }
  }
}
