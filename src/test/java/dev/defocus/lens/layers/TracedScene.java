package dev.defocus.lens.layers;

import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Focus;
import dev.defocus.testing.Pictures;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;

/**
 * A scene of cards that face the camera, traced through a thin lens with a round aperture. Places
 * are in the pixels of the pinhole view, and depths run from 0, which is far, to 1.
 */
record TracedScene(List<Card> nearestFirst) {
  static final int WIDTH = 200;
  static final int HEIGHT = 140;

  /** The blur of a depth that is 1 from the focus. */
  static final double RADIUS = 20;

  private static final Layout LAYOUT = new Layout(WIDTH, HEIGHT, Channels.GREY, SampleType.FLOAT);
  private static final int RAYS = 610;

  /** Its light at a place is NaN where rays pass it. */
  record Card(double depth, DoubleBinaryOperator light) {}

  /** Squares of random grey, set askew. */
  static double mosaic(double x, double y, double side, double darkest, double lightest) {
    long square =
        (long) Math.floor((x + 0.3 * y) / side) * 7919 + (long) Math.floor((y - 0.3 * x) / side);
    return new SplittableRandom(square).nextDouble(darkest, lightest);
  }

  Image throughPinhole() {
    return trace(0, 0);
  }

  Image throughLens(double focus) {
    return trace(RADIUS, focus);
  }

  /** Of the one ray through each pixel's centre, as renderers write it. */
  Image depths() {
    return Pictures.paint(
        LAYOUT,
        (x, y, _) ->
            nearestFirst.stream()
                .filter(card -> !Double.isNaN(card.light.applyAsDouble(x, y)))
                .findFirst()
                .orElseThrow()
                .depth);
  }

  Image blurred(Image depths, double focus) {
    Image source = throughPinhole();
    var mode = new BlurMode.DepthMap(new Focus.AtDepth(focus), 0, false);
    return Blurs.blur(source, depths, mode, Blurs.DISC, Blurs.options(RADIUS), Workers.SERIAL);
  }

  /** Rays lie evenly over both the pixel and the aperture. */
  private Image trace(double radius, double focus) {
    double[][] rays = new double[radius == 0 ? RAYS / 5 : RAYS][];
    Arrays.setAll(
        rays,
        i -> {
          double out = radius * Math.sqrt((i + 0.5) / rays.length);
          return new double[] {
            i * 0.7548776662 % 1 - 0.5,
            i * 0.5698402910 % 1 - 0.5,
            out * Math.cos(i * 2.39996323),
            out * Math.sin(i * 2.39996323)
          };
        });
    return Pictures.paint(
            LAYOUT,
            (x, y, _) ->
                Stream.of(rays).mapToDouble(ray -> follow(x, y, ray, focus)).sum() / rays.length)
        .with(ColourEncoding.of(ToneCurve.LINEAR));
  }

  private double follow(int x, int y, double[] ray, double focus) {
    for (Card card : nearestFirst) {
      double off = card.depth - focus;
      double light = card.light.applyAsDouble(x + ray[0] + off * ray[2], y + ray[1] + off * ray[3]);
      if (!Double.isNaN(light)) {
        return light;
      }
    }
    return 0;
  }
}
