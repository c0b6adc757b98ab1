package dev.defocus.codec.isolation;

import dev.defocus.codec.format.ExrFrame;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Storage;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.diagnostics.Warning;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.GainMap;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.work.Footprint;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a {@link Decoder} and its {@link Contents} tell without decoding, as one message.
 */
record Description(
    Header header,
    Layout largest,
    Footprint workingMemory,
    Storage storage,
    int frames,
    @Nullable ExrFrame exrFrame,
    MapScale scale,
    boolean stretched,
    GainMap.@Nullable Meaning gains,
    boolean hasGainMap,
    List<Warning> warnings)
    implements Serializable {

  static Description ofPicture(Decoder picture, Warnings warnings) {
    return new Description(
        picture.header(),
        picture.largest(),
        picture.workingMemory(),
        picture.storage(),
        picture.frames(),
        picture.exrFrame().orElse(null),
        picture.scale(),
        false,
        null,
        seemsToHaveGainMap(picture),
        warnings.all());
  }

  static Description ofMap(
      Decoder map, MapScale scale, boolean stretched, GainMap.@Nullable Meaning gains) {
    return new Description(
        map.header(),
        map.largest(),
        map.workingMemory(),
        map.storage(),
        1,
        map.exrFrame().orElse(null),
        scale,
        stretched,
        gains,
        false,
        List.of());
  }

  /** The same part of a file, as a decoder of another area of it gives it. */
  Description resizedBy(Decoder other) {
    return new Description(
        other.header(),
        other.largest(),
        other.workingMemory(),
        storage,
        frames,
        exrFrame,
        scale,
        stretched,
        gains,
        hasGainMap,
        warnings);
  }

  /** A damaged gain map counts as none, since it must not keep the picture from opening. */
  private static boolean seemsToHaveGainMap(Decoder picture) {
    try {
      return picture.contents().hasGainMap();
    } catch (ImageException | OutsideFileException damaged) {
      return false;
    }
  }
}
