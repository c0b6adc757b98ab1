package dev.defocus.codec.writers;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Pictures;
import java.util.SplittableRandom;

/** The small pictures that other programs are given to save. */
enum Source {
  BILEVEL(Channels.GREY, SampleType.BYTE),
  /** At most eight colours. */
  FEW(Channels.RGB, SampleType.BYTE),
  /** For colour at half resolution, which readers may enlarge as they like. */
  SMOOTH(Channels.RGB, SampleType.BYTE),
  GREY(Channels.GREY, SampleType.BYTE),
  GREYALPHA(Channels.GREY_ALPHA, SampleType.BYTE),
  RGB(Channels.RGB, SampleType.BYTE),
  RGBA(Channels.RGBA, SampleType.BYTE),
  GREY16(Channels.GREY, SampleType.SHORT),
  RGB16(Channels.RGB, SampleType.SHORT),
  RGBA16(Channels.RGBA, SampleType.SHORT);

  private final Channels channels;
  private final SampleType sampleType;

  Source(Channels channels, SampleType sampleType) {
    this.channels = channels;
    this.sampleType = sampleType;
  }

  Image paint(int width, int height) {
    var random = new SplittableRandom(100L * width + height);
    return Pictures.paint(
        new Layout(width, height, channels, sampleType),
        (x, y, c) ->
            switch (this) {
              case BILEVEL -> random.nextInt(2);
              case FEW -> 0.1 * c + 0.7 * random.nextInt(2);
              case SMOOTH -> 0.2 + 0.25 * c + (c == 1 ? y : x) / 150.0;
              // Alpha is none, or enough that the colour under it is well defined.
              default ->
                  c < channels.colours()
                      ? random.nextDouble()
                      : (x + y) % 4 == 3 ? 0 : random.nextDouble(0.4, 1.2);
            });
  }
}
