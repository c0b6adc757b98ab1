package dev.defocus.codec.heif;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.codec.spi.Signature;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first sample of an image sequence, as a still picture. */
final class FirstFrame {
  /** Files of these brands are played, even if they also hold a still picture. */
  private static final Signature PLAYED = Signature.of("....ftyp(avis|msf1|hev[csx])");

  private static final int SAMPLE_ENTRY_BYTES = 78;

  private FirstFrame() {}

  /** Nothing if a browser would show the still picture, or if there is no track that we read. */
  static Optional<HeifItem> of(Bytes file, boolean hasStill) {
    if (hasStill && !PLAYED.starts(file)) {
      return Optional.empty();
    }
    List<IsoBox> tracks = tracks(file).filter(track -> entry(track).isPresent()).toList();
    return tracks.stream()
        .filter(
            track -> track.find("tref", "auxl").isEmpty() && track.find("tref", "thmb").isEmpty())
        .findFirst()
        .map(
            colour ->
                sample(
                    file,
                    colour,
                    tracks.stream()
                        .filter(track -> isAlphaOf(colour, track))
                        .findFirst()
                        .map(track -> sample(file, track, null))
                        .orElse(null)));
  }

  /** The number of samples in the file's longest track, which is 0 if it has no track. */
  static int longestTrack(Bytes file) {
    try {
      return tracks(file)
          .flatMap(track -> table(track, "stsz").stream())
          .mapToInt(sizes -> Math.clamp(sizes.fields().u32(4), 0, Integer.MAX_VALUE))
          .max()
          .orElse(0);
    } catch (OutsideFileException damagedTrack) {
      // The file's still picture may be whole, and is then read with a warning that more was lost.
      return 2;
    }
  }

  private static Stream<IsoBox> tracks(Bytes file) {
    return IsoBox.first(IsoBox.in(file), "moov").stream()
        .flatMap(movie -> IsoBox.in(movie.contents()).stream())
        .filter(box -> box.type().equals("trak"))
        .limit(64);
  }

  private static boolean isAlphaOf(IsoBox colour, IsoBox track) {
    Optional<Integer> id =
        colour.find("tkhd").map(box -> box.fields().s32(box.version() == 0 ? 8 : 16));
    // Early writers did not say what kind of auxiliary track it is.
    boolean alpha =
        IsoBox.first(boxesOf(entry(track).orElseThrow()), "auxi")
            .map(box -> HeifItems.ALPHA.stream().anyMatch(type -> box.fields().has(0, type)))
            .orElse(true);
    return alpha
        && id.isPresent()
        && track.find("tref", "auxl").map(box -> box.contents().s32(0)).equals(id);
  }

  private static Optional<IsoBox> table(IsoBox track, String name) {
    return track.find("mdia", "minf", "stbl", name);
  }

  private static Optional<IsoBox> entry(IsoBox track) {
    return table(track, "stsd")
        .flatMap(box -> IsoBox.in(box.fields().from(4)).stream().findFirst())
        .filter(entry -> entry.type().matches("av01|hvc1|hev1"));
  }

  private static List<IsoBox> boxesOf(IsoBox entry) {
    return IsoBox.in(entry.contents().from(SAMPLE_ENTRY_BYTES));
  }

  private static HeifItem sample(Bytes file, IsoBox track, @Nullable HeifItem alpha) {
    IsoBox entry = entry(track).orElseThrow();
    var size =
        IsoBox.of(
            "ispe",
            ByteBuffer.allocate(12)
                .putInt(0)
                .putInt(entry.contents().u16(24))
                .putInt(entry.contents().u16(26))
                .array());
    // A table that is absent leaves the sample outside the file.
    long offset =
        table(track, "stco")
            .map(box -> box.fields().u32(4))
            .or(() -> table(track, "co64").map(box -> box.fields().s64(4)))
            .orElse(-1L);
    long length =
        table(track, "stsz")
            .map(box -> box.fields().u32(box.fields().u32(0) == 0 ? 8 : 0))
            .orElse(-1L);
    return new HeifItem(
        entry.type().equals(HeifItem.AV1) ? HeifItem.AV1 : HeifItem.HEVC,
        Stream.concat(
                Stream.of(size),
                boxesOf(entry).stream()
                    .filter(box -> box.type().matches("av1C|hvcC|colr|clap|irot|imir")))
            .map(box -> new HeifItem.Property(box, false))
            .toList(),
        List.of(file.slice(offset, length)),
        List.of(),
        alpha,
        alpha != null && track.find("tref", "prem").isPresent());
  }
}
