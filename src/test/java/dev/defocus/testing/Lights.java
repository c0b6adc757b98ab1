package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.Blurs;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Light above white, by the published formulas and without the product's own. 1 is white. */
public final class Lights {
  private Lights() {}

  public static double ofPq(double value) {
    double p = Math.pow(value, 1 / 78.84375);
    return 10_000
        / 203.0
        * Math.pow(Math.max(p - 0.8359375, 0) / (18.8515625 - 18.6875 * p), 16384 / 2610.0);
  }

  public static double toPq(double light) {
    double y = Math.pow(Math.max(0, light) * 203 / 10_000, 2610 / 16384.0);
    return Math.pow((0.8359375 + 18.8515625 * y) / (1 + 18.6875 * y), 78.84375);
  }

  /** Floats: dim and smooth, with a few coloured lamps of up to 12 times white. */
  public static Image lamps(int width, int height) {
    return Pictures.paint(
        new Layout(width, height, Channels.RGB, SampleType.FLOAT),
        (x, y, c) ->
            x % 40 / 4 == 5 && y % 36 / 4 == 4
                ? 12 - 4 * ((x / 40 + c) % 3)
                : 0.004 + 0.1 * x / width + 0.03 * c * y / height);
  }

  /** A float TIFF. */
  public static byte[] tiff(Image light) {
    return Pictures.file(light, "tiff");
  }

  /** A 16-bit PNG of these values, under H.273 codes. */
  public static byte[] png(Layout layout, int primaries, int transfer, Pictures.Painter values) {
    return Coding.withChunks(
        Pictures.file(Pictures.paint(layout.with(SampleType.SHORT), values), "png"),
        Coding.chunk("cICP", "%02x%02x0001".formatted(primaries, transfer)));
  }

  public static byte[] pqPng(Image light) {
    return png(light.layout(), 1, 16, (x, y, c) -> toPq(at(light, x, y, c)));
  }

  public static double at(Image image, int x, int y, int channel) {
    return image.get(image.layout().index(x, y) + channel);
  }

  /** Floats that are a function of an image's samples. */
  public static Image map(Image image, DoubleUnaryOperator function) {
    return Pictures.paint(
        image.layout().with(SampleType.FLOAT),
        (x, y, c) -> function.applyAsDouble(at(image, x, y, c)));
  }

  /** Through the default disc, in doubles. */
  public static Image blurred(Image light, double radius) {
    double[][] weights = Reference.weights(Blurs.DISC, radius, 1);
    double[][][] planes = new double[light.channels().count()][][];
    Arrays.setAll(planes, c -> Reference.convolve(Pictures.plane(light, c), weights, Edge.MIRROR));
    return Pictures.paint(light.layout(), (x, y, c) -> planes[c][y][x]);
  }

  /** What an Ultra HDR file holds, for one whose map is the size of its picture. */
  public static Image ofUltraHdr(byte[] file) {
    String text = new String(file, ISO_8859_1);
    int start = text.lastIndexOf("\377\330\377", text.indexOf("hdrgm:GainMapMax"));
    Image gains = Pictures.read(Arrays.copyOfRange(file, start, file.length));
    Image ordinary = Pictures.read(Arrays.copyOf(file, start));
    ToDoubleFunction<String> field =
        name -> Double.parseDouble(text.split("hdrgm:" + name + "=\"", -1)[1].split("\"", -1)[0]);
    double least = field.applyAsDouble("GainMapMin");
    double span = field.applyAsDouble("GainMapMax") - least;
    double before = field.applyAsDouble("OffsetSDR");
    double after = field.applyAsDouble("OffsetHDR");
    return Pictures.paint(
        ordinary.layout().with(SampleType.FLOAT),
        (x, y, c) ->
            (Reference.toLinear(at(ordinary, x, y, c)) + before)
                    * Math.pow(2, least + span * at(gains, x, y, c))
                - after);
  }

  /** The mean difference, over the mean light. */
  public static double meanError(Image actual, Image expected) {
    return differences(actual, expected, (a, b) -> Math.abs(a - b)).sum()
        / differences(actual, expected, (_, b) -> b).sum();
  }

  /** The largest difference in levels of sRGB's curve, continued above white. */
  public static double worstLevels(Image actual, Image expected) {
    DoubleUnaryOperator seen =
        light -> light > 1 ? 1.055 * Math.pow(light, 1 / 2.4) - 0.055 : Reference.toSrgb(light);
    return differences(
            actual,
            expected,
            (a, b) -> 255 * Math.abs(seen.applyAsDouble(a) - seen.applyAsDouble(b)))
        .max()
        .orElseThrow();
  }

  public static double most(Image light) {
    return differences(light, light, (a, _) -> a).max().orElseThrow();
  }

  private static DoubleStream differences(Image a, Image b, DoubleBinaryOperator measure) {
    assertThat(a.layout().with(SampleType.FLOAT)).isEqualTo(b.layout().with(SampleType.FLOAT));
    return LongStream.range(0, a.layout().pixels() * a.channels().count())
        .mapToDouble(i -> measure.applyAsDouble(a.get(i), b.get(i)));
  }
}
