package dev.defocus.codec;

import dev.defocus.codec.format.ImageException;
import dev.defocus.diagnostics.Warning;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.GainMap;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.util.Optional;

/** A picture's gain map whose header has been read. */
public record GainMapFile(MapFile codes, GainMap.Meaning meaning) {
  /** The warning for a damaged gain map. The job goes on with the SDR picture. */
  public static final Warning DAMAGED =
      new Warning(
          WarningCode.GAIN_MAP_DAMAGED,
          "The HDR gain map is damaged or unreadable, so the ordinary picture was used.");

  /** Decodes the gain map. If its pixels are damaged, the result is empty and a warning says so. */
  public Optional<GainMap> decode(PixelStore store, Warnings warnings, Workers workers) {
    try {
      return Optional.of(new GainMap(codes.decode(store, workers), meaning));
    } catch (ImageException damaged) {
      warnings.add(DAMAGED);
      return Optional.empty();
    }
  }
}
