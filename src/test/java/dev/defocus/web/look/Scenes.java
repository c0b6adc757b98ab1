package dev.defocus.web.look;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Files and measures that the tests of a lens's look share. */
final class Scenes {
  static final int WIDTH = 320;
  static final int HEIGHT = 240;

  private Scenes() {}

  static byte[] png(Channels channels, Pictures.Painter values) {
    return Pictures.file(Pictures.paint(WIDTH, HEIGHT, channels, values), "png");
  }

  static Image floats(Pictures.Painter light) {
    return Pictures.paint(new Layout(WIDTH, HEIGHT, Channels.RGB, SampleType.FLOAT), light);
  }

  /** What a camera stores of this light. It clips each channel at white. */
  static byte[] photo(Pictures.Painter light) {
    return png(Channels.RGB, (x, y, c) -> Reference.toSrgb(Math.min(1, light.at(x, y, c))));
  }

  /** A 16-bit map of the picture's size. */
  static byte[] map(Pictures.Painter values) {
    return Pictures.file(
        Pictures.paint(new Layout(WIDTH, HEIGHT, Channels.GREY, SampleType.SHORT), values), "png");
  }

  /** One channel's 8-bit levels in a rectangle. */
  static double[] levels(Image image, int channel, int left, int top, int width, int height) {
    return Stream.of(Pictures.plane(Pictures.crop(image, left, top, width, height), channel))
        .flatMapToDouble(DoubleStream::of)
        .map(value -> 255 * value)
        .toArray();
  }

  static double mean(double[] values) {
    return DoubleStream.of(values).average().orElseThrow();
  }

  static double deviation(double[] values) {
    double mean = mean(values);
    return Math.sqrt(mean(DoubleStream.of(values).map(v -> (v - mean) * (v - mean)).toArray()));
  }

  /** The largest difference between two pictures in a rectangle, in 8-bit levels. */
  static double worstIn(Image a, Image b, int left, int top, int width, int height) {
    return Pictures.worstLevels(
        Pictures.crop(a, left, top, width, height), Pictures.crop(b, left, top, width, height));
  }
}
