package dev.defocus.lens.reading;

import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.MapScale;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.Camera;
import dev.defocus.lens.optics.DepthType;
import dev.defocus.lens.optics.Guide;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A map on its way through the {@link MapRules}. */
final class Reading {
  static final float WHITE_OF_8_BITS = 255f / 65535;

  private final Image image;
  private final MapScale scale;
  private final Guide.Mapped guide;
  private final Workers workers;
  private final MapPicture picture;
  private final List<String> guesses = new ArrayList<>();

  private MapPlane plane;
  private @Nullable MapSurvey survey;
  private @Nullable Integer grain;
  private Depth depth;
  private boolean channelsChosen;
  private boolean distances;
  private boolean inverted;
  private GuideMap.@Nullable Dioptres dioptres;

  Reading(Image image, MapScale scale, Guide.Mapped guide, Workers workers) {
    this.image = image;
    this.scale = scale;
    this.guide = guide;
    this.workers = workers;
    this.picture = new MapPicture(image, workers);
    this.plane = picture.brightness();
    this.depth = image.depth();
    this.distances = type() == DepthType.DISTANCE;
    this.inverted = guide.invert();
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
    return guide instanceof Guide.Mask;
  }

  DepthType type() {
    return guide instanceof Guide.DepthMap depth ? depth.type() : DepthType.AUTO;
  }

  Optional<Camera> camera() {
    return Optional.ofNullable(guide instanceof Guide.DepthMap depth ? depth.camera() : null);
  }

  MapSurvey survey() {
    if (survey == null) {
      survey = MapSurvey.of(plane, workers);
    }
    return survey;
  }

  void guess(String warning) {
    guesses.add(warning);
  }

  void become(MapPlane other) {
    plane = other;
    survey = null;
  }

  /** Settles how the picture's channels give one number. */
  void choose(MapPlane ofChannels) {
    become(ofChannels);
    channelsChosen = true;
  }

  boolean hasChosenChannels() {
    return channelsChosen;
  }

  /** Says that 255 is white, although there are 16 bits. */
  void takeForEightBits() {
    become(plane.spanning(0, WHITE_OF_8_BITS));
    depth = Depth.BYTE;
  }

  /** How its numbers are stored, or would be if they filled their bits. */
  Depth depth() {
    return depth;
  }

  boolean holdsDistances() {
    return distances;
  }

  void takeForDistances() {
    distances = true;
  }

  /**
   * Whether smaller values are nearer because the caller says so. Of distances, that is no news.
   */
  boolean isInverted() {
    return inverted && !distances;
  }

  /** Says that any enlarging was done to the values as they are now. */
  void measureGrain() {
    grain = survey().grain();
  }

  /** Scales reciprocals of distances, each so many per metre, to run from 0 to 1. */
  void becomeNearness(MapPlane reciprocals, double perMetre) {
    become(reciprocals);
    float far = survey().least();
    float near = survey().most();
    dioptres = new GuideMap.Dioptres(far * perMetre, near * perMetre);
    become(near > far ? plane.spanning(far, near) : plane.map(_ -> 1));
    inverted = isInverted();
    distances = false;
  }

  GuideMap finish() {
    // A matte's soft edges are meant.
    int grain = isMask() ? 1 : Objects.requireNonNullElse(this.grain, survey().grain());
    float least = Samples.unit(survey().least());
    float most = Samples.unit(survey().most());
    if (inverted) {
      return new GuideMap(
          plane.spanning(1, 0), isMask(), grain, 1 - most, 1 - least, dioptres, guesses);
    }
    MapPlane clipped = depth == Depth.FLOAT ? plane.spanning(0, 1) : plane;
    return new GuideMap(clipped, isMask(), grain, least, most, dioptres, guesses);
  }
}
