package dev.defocus.lens.reading;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.Lineariser;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The channels of a map's image, and tests of what they hold. They are data and not light, so no
 * transfer curve is applied.
 */
final class MapPicture {
  /**
   * The largest difference between channels, with white as 1, that still counts as grey. Lossy
   * compression tints grey by less.
   */
  private static final float TINT = 0.1f;

  // Lossy compression leaks up to these shares of one colour channel into the others, on average
  // and beside an edge.
  private static final double MEAN_LEAK = 0.1;
  private static final double WORST_LEAK = 0.45;

  /** Combines the channels of a run of pixels into one plane, and returns that plane. */
  @FunctionalInterface
  private interface Merge {
    float[] apply(float[][] planes, int length);
  }

  private final Image image;
  private final Channels channels;
  private final Lineariser samples;
  private final Workers workers;

  MapPicture(Image image, Workers workers) {
    this.image = image;
    this.channels = image.channels();
    this.workers = workers;
    this.samples =
        Lineariser.of(image.sampleType(), Collections.nCopies(channels.count(), ToneCurve.LINEAR));
  }

  MapPlane brightness() {
    if (image.sampleType() != SampleType.FLOAT || channels.isGrey()) {
      return plane((planes, length) -> Samples.brightness(planes, channels, length));
    }
    return plane(
        (planes, length) -> {
          float[] values = Samples.brightness(planes, channels, length);
          // An infinite sky is copied from the green channel, because mixing infinities gives NaN.
          for (int i = 0; i < length; i++) {
            values[i] = Float.isInfinite(planes[1][i]) ? planes[1][i] : values[i];
          }
          return values;
        });
  }

  MapPlane alpha() {
    return channel(channels.colours());
  }

  private MapPlane channel(int index) {
    return plane((planes, _) -> planes[index]);
  }

  /** The one colour channel that has values, if the others hold no more than compression leaks. */
  Optional<MapPlane> loneChannel() {
    if (channels.isGrey()) {
      return Optional.empty();
    }
    List<MapPlane> sizes =
        IntStream.range(0, 3).mapToObj(c -> channel(c).map(MapPicture::finiteSize)).toList();
    double[] sums = sizes.stream().mapToDouble(plane -> plane.sample().sum()).toArray();
    for (int c = 0; c < 3; c++) {
      int second = (c + 1) % 3;
      int third = (c + 2) % 3;
      if (sums[second] + sums[third] < MEAN_LEAK * sums[c]
          && Math.max(sizes.get(second).greatest(workers), sizes.get(third).greatest(workers))
              < WORST_LEAK * sizes.get(c).greatest(workers)) {
        return Optional.of(channel(c));
      }
    }
    return Optional.empty();
  }

  private static double finiteSize(double value) {
    return Double.isFinite(value) ? Math.abs(value) : 0;
  }

  /** A plane whose values are a function of each pixel's colour, which is given as 0xRRGGBB. */
  MapPlane byColour(IntToDoubleFunction value) {
    return plane(
        (planes, length) -> {
          int last = -1;
          float found = 0;
          for (int i = 0; i < length; i++) {
            int colour = Rgb.of(planes[0][i], planes[1][i], planes[2][i]);
            found = colour == last ? found : (float) value.applyAsDouble(colour);
            last = colour;
            planes[0][i] = found;
          }
          return planes[0];
        });
  }

  boolean hasTransparency() {
    return channels.hasAlpha() && MapStatistics.of(alpha(), workers).least() < 1;
  }

  boolean isColourful() {
    if (channels.isGrey()) {
      return false;
    }
    MapPlane tints =
        plane(
            (planes, length) -> {
              float[] red = planes[0];
              float[] green = planes[1];
              float[] blue = planes[2];
              for (int i = 0; i < length; i++) {
                red[i] = Math.abs(red[i] - green[i]) + Math.abs(blue[i] - green[i]);
              }
              return red;
            });
    return MapStatistics.of(tints, workers).most() > TINT;
  }

  /**
   * The colours of a sample of pixels. Nearly transparent pixels are left out, because editors do
   * not preserve their colour.
   */
  int[] visibleColours() {
    int last = channels.colours() - 1;
    return MapPlane.spread(image.layout().pixels())
        .map(pixel -> pixel * channels.count())
        .filter(at -> !channels.hasAlpha() || image.get(at + last + 1) >= 0.25)
        .mapToInt(at -> Rgb.of(image.get(at), image.get(at + last / 2), image.get(at + last)))
        .toArray();
  }

  boolean isOfOneColour() {
    int[] colours = visibleColours();
    return IntStream.of(colours).allMatch(colour -> Rgb.squaredDistance(colour, colours[0]) < 100);
  }

  /**
   * Whether the picture is mostly black and white, and has more of each than of transparent pixels.
   */
  boolean isBlackAndWhite() {
    int[] colours = visibleColours();
    long black = IntStream.of(colours).filter(colour -> Rgb.brightest(colour) < 16).count();
    long white = IntStream.of(colours).filter(colour -> Rgb.brightest(~colour) < 16).count();
    long clear = alpha().sample().filter(alpha -> alpha < 0.5).count();
    return black + white >= 0.8 * colours.length
        && clear < Math.min(black, white)
        && clear < 0.05 * colours.length;
  }

  private MapPlane plane(Merge merge) {
    return new MapPlane(
        image.width(),
        image.height(),
        (x, y, length, into) -> {
          float[][] planes = new float[channels.count()][];
          Arrays.setAll(planes, p -> p == 0 ? into : new float[length]);
          samples.read(image.run(x, y, length), planes, 0, length);
          System.arraycopy(merge.apply(planes, length), 0, into, 0, length);
        });
  }
}
