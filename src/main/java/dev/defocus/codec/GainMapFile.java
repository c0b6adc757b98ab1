package dev.defocus.codec;

import dev.defocus.codec.format.ImageException;
import dev.defocus.image.GainMap;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.util.Optional;
import java.util.function.Consumer;

/** A picture's gain map whose header has been read. */
public record GainMapFile(MapFile codes, GainMap.Meaning meaning) {
  static final String DAMAGED =
      "The HDR gain map is damaged or unreadable, so the ordinary picture was used.";

  /** Nothing if its pixels are damaged, of which {@code warn} is told. */
  public Optional<GainMap> decode(PixelStore store, Consumer<String> warn, Workers workers) {
    try {
      return Optional.of(new GainMap(codes.decode(store, workers), meaning));
    } catch (ImageException damaged) {
      warn.accept(DAMAGED);
      return Optional.empty();
    }
  }
}
