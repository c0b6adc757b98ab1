package dev.defocus.codec.spi;

import dev.defocus.codec.format.Embedded;
import dev.defocus.image.GainMap;
import dev.defocus.image.MapScale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a file holds beside its picture. Nothing is looked at until it is asked for. */
public interface Contents {
  Contents NONE = (_, _) -> Optional.empty();

  /** Reads the header of a whole file that lies within another. */
  @FunctionalInterface
  interface Opener {
    Decoder open(Bytes file);
  }

  /**
   * A depth map or matte.
   *
   * @param original the picture from before the camera blurred it, if that is there too
   * @param stretched whether the map covers the picture whatever its own proportions
   */
  record Found(Decoder map, MapScale scale, @Nullable Decoder original, boolean stretched) {}

  /** Throws if the file promises the map but does not hold it whole. */
  Optional<Found> find(Embedded kind, Opener files);

  /** A gain map that leads up from the picture. */
  record Gains(Decoder codes, GainMap.Meaning meaning) {}

  /** Throws if the file promises one but does not hold it whole. */
  default Optional<Gains> gainMap(Opener files) {
    return Optional.empty();
  }

  /** Whether the file seems to have one, which is quick to tell. */
  default boolean hasGainMap() {
    return false;
  }
}
