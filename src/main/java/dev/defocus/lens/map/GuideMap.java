package dev.defocus.lens.map;

import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.Lineariser;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.Guide;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A depth map or mask as numbers from 0 to 1. Its samples are data, so no curve applies. */
public final class GuideMap {

  private final Image image;
  private final Guide guide;
  private final Lineariser samples;
  private final MapSurvey survey;

  public GuideMap(Image image, Guide guide, Workers workers) {
    this.image = image;
    this.guide = guide;
    this.samples =
        Lineariser.of(
            image.depth(), Collections.nCopies(image.channels().count(), ToneCurve.LINEAR));
    this.survey = MapSurvey.of(image, samples, workers);
  }

  /** What the caller should know of how the map was read. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (survey.colourful() && !isCutOut()) {
      warnings.add("The map is not grey, so only its brightness was used.");
    }
    if (isOutOfRange()) {
      warnings.add("The map has values outside 0 to 1, so it was scaled to that range.");
    }
    return warnings;
  }

  Guide guide() {
    return guide;
  }

  int width() {
    return image.width();
  }

  int height() {
    return image.height();
  }

  /** How many pixels to a side hold one real sample. A matte's soft edges are meant. */
  int grain() {
    return guide instanceof Guide.Mask ? 1 : survey.grain();
  }

  /** The least value of a depth map. */
  public float least() {
    return value(guide.invert() ? survey.most() : survey.least());
  }

  /** The greatest value of a depth map. */
  public float most() {
    return value(guide.invert() ? survey.least() : survey.most());
  }

  /** Scratch for {@link #read}. */
  float[][] scratch(int length) {
    return new float[image.channels().count()][length];
  }

  /** Returns the plane of {@code scratch} that now starts with the values from (x, y) on. */
  float[] read(int x, int y, int length, float[][] scratch) {
    samples.read(image.run(x, y, length), scratch, 0, length);
    float[] values =
        isCutOut()
            ? scratch[scratch.length - 1]
            : Samples.brightness(scratch, image.channels(), length);
    if (guide.invert() || image.depth() == Depth.FLOAT) {
      for (int i = 0; i < length; i++) {
        values[i] = value(values[i]);
      }
    }
    return values;
  }

  private float value(float stored) {
    float scaled = stored;
    if (isOutOfRange() && survey.most() > survey.least()) {
      scaled = (stored - survey.least()) / (survey.most() - survey.least());
    }
    return Math.clamp(guide.invert() ? 1 - scaled : scaled, 0, 1);
  }

  private boolean isCutOut() {
    return survey.transparent() && guide instanceof Guide.Mask;
  }

  /** Resampling leaves a float map a little overshoot, which is only clipped. */
  private boolean isOutOfRange() {
    return !isCutOut() && (survey.least() < -0.05f || survey.most() > 1.05f);
  }
}
