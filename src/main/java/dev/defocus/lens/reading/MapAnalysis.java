package dev.defocus.lens.reading;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.MapScale;
import dev.defocus.image.SampleType;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Camera;
import dev.defocus.lens.optics.DepthRange;
import dev.defocus.lens.optics.DepthType;
import dev.defocus.work.Workers;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the {@link MapRules} have concluded about one map so far. */
final class MapAnalysis {
  static final float WHITE_OF_8_BITS = 255f / 65535;

  private final Image image;
  private final MapScale scale;
  private final BlurMode.Mapped mode;
  private final Workers workers;
  private final MapPicture picture;
  private final Warnings warnings;

  private MapPlane plane;
  private @Nullable MapStatistics statistics;
  private @Nullable MapStatistics knownStatistics;
  private @Nullable Integer blockSize;
  private SampleType sampleType;
  private boolean channelsChosen;
  private boolean distances;
  private boolean inverted;
  private NormalisedMap.@Nullable Dioptres dioptres;

  MapAnalysis(
      Image image, MapScale scale, BlurMode.Mapped mode, Warnings warnings, Workers workers) {
    this.warnings = warnings;
    this.image = image;
    this.scale = scale;
    this.mode = mode;
    this.workers = workers;
    this.picture = new MapPicture(image, workers);
    this.plane = picture.brightness();
    this.sampleType = image.sampleType();
    this.distances = type() == DepthType.DISTANCE;
    this.inverted = mode.invert();
  }

  Image image() {
    return image;
  }

  MapScale scale() {
    return scale;
  }

  Workers workers() {
    return workers;
  }

  MapPicture picture() {
    return picture;
  }

  MapPlane plane() {
    return plane;
  }

  boolean isMask() {
    return mode instanceof BlurMode.Mask;
  }

  /** What the caller says that the map holds. A range that no distances can have says it too. */
  DepthType type() {
    DepthType named = mode instanceof BlurMode.DepthMap depth ? depth.type() : DepthType.AUTO;
    boolean noDistances =
        scale instanceof MapScale.Unstated
            && ends().filter(ends -> !ends.mayBeDistances()).isPresent();
    return noDistances ? DepthType.DISPARITY : named;
  }

  /** The values that the caller wants to count as nearest and farthest. */
  Optional<DepthRange> ends() {
    return Optional.ofNullable(mode instanceof BlurMode.DepthMap depth ? depth.ends() : null);
  }

  boolean keepsOwnRange() {
    return ends().isEmpty();
  }

  Optional<Camera> camera() {
    return Optional.ofNullable(mode instanceof BlurMode.DepthMap depth ? depth.camera() : null);
  }

  MapStatistics statistics() {
    if (statistics == null) {
      statistics = MapStatistics.of(plane, workers);
    }
    return statistics;
  }

  /** The map's statistics with every NaN counted as 0. */
  MapStatistics knownStatistics() {
    if (knownStatistics == null) {
      knownStatistics =
          Float.isNaN(statistics().most())
              ? MapStatistics.of(plane.map(value -> Double.isNaN(value) ? 0 : value), workers)
              : statistics();
    }
    return knownStatistics;
  }

  /** Whether the map has 16 bits, and values above 0 but not above the limit. */
  boolean isShortUpTo(float limit) {
    return sampleType == SampleType.SHORT
        && statistics().most() > 0
        && statistics().most() <= limit;
  }

  void warn(WarningCode code, String detail) {
    warnings.add(code, detail);
  }

  void setPlane(MapPlane other) {
    plane = other;
    statistics = null;
    knownStatistics = null;
  }

  /**
   * Sets the plane that gives one number for each pixel, so that later channel rules do not apply.
   */
  void choose(MapPlane ofChannels) {
    setPlane(ofChannels);
    channelsChosen = true;
  }

  boolean hasChosenChannels() {
    return channelsChosen;
  }

  /** Treats a 16-bit map as one in which 255 is white. */
  void treatAsEightBits() {
    setPlane(plane.spanning(0, WHITE_OF_8_BITS));
    sampleType = SampleType.BYTE;
  }

  /** The map's sample type, which is BYTE for 8-bit values stored in 16 bits. */
  SampleType sampleType() {
    return sampleType;
  }

  boolean holdsDistances() {
    return distances;
  }

  void treatAsDistances() {
    distances = true;
  }

  /**
   * Whether the caller's {@code invert} applies. It does not apply to distances, in which smaller
   * is nearer anyway.
   */
  boolean isInverted() {
    return inverted && !distances;
  }

  /**
   * Measures the block size from the current values. Call it before a non-linear conversion, which
   * would change the slope of edges.
   */
  void measureBlockSize() {
    blockSize = statistics().blockSize();
  }

  /**
   * Scales reciprocal distances to run from 0 to 1. A reciprocal times {@code perMetre} is in
   * dioptres.
   *
   * @param fixed the reciprocals that become 1 and 0, or empty for the plane's extremes
   */
  void setNearness(MapPlane reciprocals, double perMetre, Optional<DepthRange> fixed) {
    setPlane(reciprocals);
    float far = fixed.map(ends -> (float) ends.far()).orElseGet(() -> statistics().least());
    float near = fixed.map(ends -> (float) ends.near()).orElseGet(() -> statistics().most());
    dioptres = new NormalisedMap.Dioptres(far * perMetre, near * perMetre);
    setPlane(near > far ? plane.spanning(far, near) : plane.map(_ -> 1));
    inverted = isInverted();
    distances = false;
  }

  NormalisedMap finish() {
    // A mask's soft edges are intended, so they are no sign that it was enlarged.
    int blockSize =
        isMask() ? 1 : Objects.requireNonNullElse(this.blockSize, statistics().blockSize());
    float least = Samples.unit(statistics().least());
    float most = Samples.unit(statistics().most());
    if (inverted) {
      return new NormalisedMap(
          plane.spanning(1, 0), isMask(), blockSize, 1 - most, 1 - least, dioptres);
    }
    MapPlane clipped = sampleType == SampleType.FLOAT ? plane.spanning(0, 1) : plane;
    return new NormalisedMap(clipped, isMask(), blockSize, least, most, dioptres);
  }
}
