package dev.defocus.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Images and files for tests. */
public final class Pictures {
  private Pictures() {}

  /** The value, from 0 to 1, of a channel at a position. */
  @FunctionalInterface
  public interface Painter {
    double at(int x, int y, int channel);
  }

  /** A black sRGB image that the garbage collector frees. */
  public static Image blank(Layout layout) {
    return new Image(layout, Arena.ofAuto().allocate(layout.bytes()), ColourEncoding.SRGB, null);
  }

  public static Image paint(Layout layout, Painter painter) {
    Image image = blank(layout);
    for (int y = 0; y < layout.height(); y++) {
      for (int x = 0; x < layout.width(); x++) {
        for (int c = 0; c < layout.channels().count(); c++) {
          image.set(layout.index(x, y) + c, (float) painter.at(x, y, c));
        }
      }
    }
    return image;
  }

  public static Image paint(int width, int height, Channels channels, Painter painter) {
    return paint(new Layout(width, height, channels, SampleType.BYTE), painter);
  }

  /** Dim noise with hard-edged blocks and small lights. */
  public static Image night(Layout layout, long seed) {
    var random = new Random(seed);
    return paint(
        layout,
        (x, y, c) ->
            (x / 23 + y / 17 + c) % 5 == 0 || random.nextInt(60) == 0
                ? 1
                : 0.2 * random.nextDouble());
  }

  public static Image night(int width, int height) {
    return night(new Layout(width, height, Channels.RGB, SampleType.BYTE), 1);
  }

  public static double[][] plane(Image image, int channel) {
    double[][] plane = new double[image.height()][image.width()];
    for (int y = 0; y < plane.length; y++) {
      int row = y;
      Arrays.setAll(plane[y], x -> image.get(image.layout().index(x, row) + channel));
    }
    return plane;
  }

  /** A pixel's samples in 8-bit levels. */
  public static int[] levels(Image image, int x, int y) {
    return IntStream.range(0, image.channels().count())
        .map(c -> Math.round(255 * image.get(image.layout().index(x, y) + c)))
        .toArray();
  }

  /** The largest difference between two images, in 8-bit levels. */
  public static double worstLevels(Image a, Image b) {
    assertThat(a.channels()).isEqualTo(b.channels());
    return IntStream.range(0, a.channels().count())
        .mapToDouble(c -> Reference.worstLevels(plane(a, c), plane(b, c)))
        .max()
        .orElseThrow();
  }

  /** The mean difference between two images of one layout, in 8-bit levels. */
  public static double meanLevels(Image a, Image b) {
    assertThat(a.layout()).isEqualTo(b.layout());
    long count = a.layout().pixels() * a.channels().count();
    return 255
        * LongStream.range(0, count).mapToDouble(i -> Math.abs(a.get(i) - b.get(i))).sum()
        / count;
  }

  /** A copy of a rectangle of an image. */
  public static Image crop(Image image, int left, int top, int width, int height) {
    return paint(
        image.layout().sized(width, height),
        (x, y, c) -> image.get(image.layout().index(left + x, top + y) + c));
  }

  /** The same raw samples for ImageIO. */
  public static BufferedImage buffered(Image image) {
    boolean alpha = image.channels().hasAlpha();
    int type =
        switch (image.sampleType()) {
          case BYTE -> DataBuffer.TYPE_BYTE;
          case SHORT -> DataBuffer.TYPE_USHORT;
          case FLOAT -> DataBuffer.TYPE_FLOAT;
        };
    var model =
        new ComponentColorModel(
            ColorSpace.getInstance(
                image.channels().isGrey() ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            alpha,
            false,
            alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            type);
    WritableRaster raster = model.createCompatibleWritableRaster(image.width(), image.height());
    double[] samples = new double[(int) image.layout().pixels() * image.channels().count()];
    Arrays.setAll(
        samples,
        i ->
            image.sampleType() == SampleType.FLOAT
                ? image.get(i)
                : Math.rint(image.get(i) * (double) image.sampleType().white()));
    raster.setPixels(0, 0, image.width(), image.height(), samples);
    return new BufferedImage(model, raster, false, null);
  }

  /** A file written by the JDK, so independently of our encoders. */
  public static byte[] file(Image image, String format) {
    return file(buffered(image), format, _ -> {});
  }

  public static byte[] file(
      BufferedImage image, String format, Consumer<ImageWriteParam> settings) {
    ImageWriter writer = preferJdk(ImageIO.getImageWritersByFormatName(format));
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam parameters = writer.getDefaultWriteParam();
      settings.accept(parameters);
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), parameters);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A file's raw samples as the JDK reads them, so independently of our decoders. */
  public static Image read(byte[] file) {
    try (var input = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      ImageReader reader = preferJdk(ImageIO.getImageReaders(input));
      reader.setInput(input);
      Raster raster = reader.read(0).getRaster();
      int bits = raster.getSampleModel().getSampleSize(0);
      SampleType sampleType =
          bits == 32 ? SampleType.FLOAT : bits == 16 ? SampleType.SHORT : SampleType.BYTE;
      var layout =
          new Layout(
              raster.getWidth(),
              raster.getHeight(),
              Channels.of(raster.getNumBands() < 3, raster.getNumBands() % 2 == 0),
              sampleType);
      double white = bits < Byte.SIZE ? (1 << bits) - 1 : sampleType.white();
      return paint(layout, (x, y, c) -> raster.getSampleDouble(x, y, c) / white);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> T preferJdk(Iterator<T> plugins) {
    T plugin = plugins.next();
    return plugin.getClass().getModule().isNamed() || !plugins.hasNext()
        ? plugin
        : preferJdk(plugins);
  }

  /**
   * The same for what shows, whatever channels hold it: colour counts only where there is some
   * alpha.
   */
  public static double worstShown(Image a, Image b) {
    assertThat(a.width() + " x " + a.height()).isEqualTo(b.width() + " x " + b.height());
    double worst = 0;
    for (long pixel = 0; pixel < a.layout().pixels(); pixel++) {
      for (int c = shown(b, pixel, 3) > 0.1 ? 0 : 3; c < 4; c++) {
        worst = Math.max(worst, 255 * Math.abs(shown(a, pixel, c) - shown(b, pixel, c)));
      }
    }
    return worst;
  }

  /** A pixel's red, green, blue or alpha. */
  private static double shown(Image image, long pixel, int channel) {
    Channels channels = image.channels();
    if (channel == 3 && !channels.hasAlpha()) {
      return 1;
    }
    int stored = channel == 3 ? channels.colours() : channel % channels.colours();
    return image.get(pixel * channels.count() + stored);
  }
}
