package dev.defocus.lens.render;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.lens.map.RegionWeights;
import java.util.List;
import java.util.stream.Collectors;

/** Warns of regions that have no effect. */
final class RegionWarnings {
  private static final int MOST_NAMED = 10;

  private RegionWarnings() {}

  static void check(RegionWeights weights, Warnings warnings) {
    warn(
        warnings,
        WarningCode.REGIONS_OUTSIDE,
        "lie wholly outside the upright image",
        weights.outside());
    warn(
        warnings,
        WarningCode.REGIONS_WITHOUT_AREA,
        "have no area and were left out",
        weights.withoutArea());
    if (weights.blursNothing()) {
      warnings.add(
          WarningCode.NOTHING_BLURRED, "The list of regions leaves the whole picture sharp.");
    }
  }

  private static void warn(
      Warnings warnings, WarningCode code, String fault, List<Integer> regions) {
    if (!regions.isEmpty()) {
      warnings.add(
          code,
          "These regions, counted from 1, %s: %s%s."
              .formatted(
                  fault,
                  regions.stream()
                      .limit(MOST_NAMED)
                      .map(String::valueOf)
                      .collect(Collectors.joining(", ")),
                  regions.size() > MOST_NAMED ? " and more" : ""));
    }
  }
}
