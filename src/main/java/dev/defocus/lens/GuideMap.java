package dev.defocus.lens;

import dev.defocus.engine.Region;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.ToneCurve;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A depth map or mask as numbers from 0 to 1. Its samples are data, so no curve applies. */
public final class GuideMap {
  /** More than the tint that lossy compression gives to grey. */
  private static final float COLOURFUL = 0.1f;

  private static final int RUN = 1024;

  private final Image image;
  private final Guide guide;
  private final Lineariser samples;
  private final Survey survey;

  /** What one look at every pixel finds. */
  private record Survey(float least, float most, boolean transparent, boolean colourful) {
    static final Survey EMPTY =
        new Survey(Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, false, false);

    Survey and(Survey other) {
      return new Survey(
          Math.min(least, other.least),
          Math.max(most, other.most),
          transparent || other.transparent,
          colourful || other.colourful);
    }
  }

  public GuideMap(Image image, Guide guide, Workers workers) {
    this.image = image;
    this.guide = guide;
    this.samples =
        Lineariser.of(
            image.depth(), Collections.nCopies(image.channels().count(), ToneCurve.LINEAR));
    List<Region> parts = new Region(0, 0, image.width(), image.height()).split(RUN, 128);
    Survey[] surveys = new Survey[parts.size()];
    workers.forEach(parts.size(), i -> surveys[i] = survey(parts.get(i)));
    this.survey = Stream.of(surveys).reduce(Survey.EMPTY, Survey::and);
  }

  /** Whether a map can be stretched over an image: models round the sizes of their maps. */
  public static boolean fits(Layout map, Layout image) {
    double across = (double) map.width() / image.width();
    double down = (double) map.height() / image.height();
    double onePixel = 1.0 / Math.min(image.width(), image.height());
    return Math.abs(across - down) <= Math.max(0.04 * Math.min(across, down), onePixel);
  }

  /** What the caller should know of how the map was read. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (survey.colourful && !isCutOut()) {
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

  /** The least value of a depth map. */
  float least() {
    return value(guide.invert() ? survey.most : survey.least);
  }

  /** The greatest value of a depth map. */
  float most() {
    return value(guide.invert() ? survey.least : survey.most);
  }

  /** Scratch for {@link #read}. */
  float[][] scratch(int length) {
    return new float[image.channels().count()][length];
  }

  /** Returns the plane of {@code scratch} that now starts with the values from (x, y) on. */
  float[] read(int x, int y, int length, float[][] scratch) {
    samples.read(image.run(x, y, length), scratch, 0, length);
    float[] values = isCutOut() ? scratch[scratch.length - 1] : brightness(scratch, length);
    if (guide.invert() || image.depth() == Depth.FLOAT) {
      for (int i = 0; i < length; i++) {
        values[i] = value(values[i]);
      }
    }
    return values;
  }

  private float value(float stored) {
    float scaled = stored;
    if (isOutOfRange() && survey.most > survey.least) {
      scaled = (stored - survey.least) / (survey.most - survey.least);
    }
    return Math.clamp(guide.invert() ? 1 - scaled : scaled, 0, 1);
  }

  private boolean isCutOut() {
    return survey.transparent && guide instanceof Guide.Mask;
  }

  /** Resampling leaves a float map a little overshoot, which is only clipped. */
  private boolean isOutOfRange() {
    return !isCutOut() && (survey.least < -0.05f || survey.most > 1.05f);
  }

  private float[] brightness(float[][] planes, int length) {
    float[] red = planes[0];
    if (!image.channels().isGrey()) {
      float[] green = planes[1];
      float[] blue = planes[2];
      for (int i = 0; i < length; i++) {
        red[i] = green[i] + 0.299f * (red[i] - green[i]) + 0.114f * (blue[i] - green[i]);
      }
    }
    return red;
  }

  private Survey survey(Region part) {
    int length = part.width();
    float[][] planes = scratch(length);
    float[] least = new float[length];
    float[] most = new float[length];
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    Arrays.fill(most, Float.NEGATIVE_INFINITY);
    boolean transparent = false;
    boolean colourful = false;
    for (int y = part.y(); y < part.bottom(); y++) {
      samples.read(image.run(part.x(), y, length), planes, 0, length);
      for (int i = 0; i < length && !transparent && image.channels().hasAlpha(); i++) {
        transparent = planes[planes.length - 1][i] < 1;
      }
      for (int i = 0; i < length && !colourful && !image.channels().isGrey(); i++) {
        colourful =
            Math.abs(planes[0][i] - planes[1][i]) + Math.abs(planes[2][i] - planes[1][i])
                > COLOURFUL;
      }
      float[] values = brightness(planes, length);
      Samples.keepLesser(least, values, length);
      Samples.keepGreater(most, values, length);
    }
    return new Survey(
        Samples.least(least, length), Samples.most(most, length), transparent, colourful);
  }
}
