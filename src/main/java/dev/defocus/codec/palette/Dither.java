package dev.defocus.codec.palette;

import dev.defocus.codec.spi.Argb;
import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.util.stream.IntStream;

/**
 * Ordered dithering by Knoll's method, which suits any palette. It finds a few colours whose mean
 * is the pixel's, and a fixed pattern picks one of them. A pixel's index thus depends only on its
 * colour and position. Error diffusion would carry any change across the frame, and so crawl.
 */
public final class Dither {
  /** How many colours are mixed for one pixel. */
  private static final int MIXED = 4;

  /**
   * How much of the error each colour makes up for, in quarters. All of it gives only more noise.
   */
  private static final int QUARTERS = 3;

  private static final int SIDE = 8;

  /** Bayer's matrix, of the numbers from 0 to 63. */
  private static final int[] PATTERN = IntStream.range(0, SIDE * SIDE).map(Dither::bayer).toArray();

  private Dither() {}

  private static int bayer(int at) {
    int y = at / SIDE;
    int across = (at % SIDE) ^ y;
    int value = 0;
    for (int bit = 0; bit < 3; bit++) {
      value = (value << 2) | (((across >> bit) & 1) << 1) | ((y >> bit) & 1);
    }
    return value;
  }

  /**
   * The index of each pixel of an 8-bit RGB or RGBA image, row by row. Alpha is dithered too, and a
   * transparent pixel gets the index after the palette's last.
   */
  public static byte[] indices(Image image, Palette palette, Workers workers) {
    byte[] indices = new byte[Math.toIntExact(image.layout().pixels())];
    workers.forEachRow(image.height(), y -> ditherRow(image, y, palette, indices));
    return indices;
  }

  private static void ditherRow(Image image, int y, Palette palette, byte[] indices) {
    int[] row = new int[image.width()];
    Argb.get(image, 0, y, row);
    int[] mix = new int[MIXED];
    int mixed = -1;
    for (int x = 0; x < row.length; x++) {
      int threshold = PATTERN[y % SIDE * SIDE + x % SIDE];
      int colour = row[x] & 0xffffff;
      boolean shows = row[x] >>> 24 > 4 * threshold + 1;
      if (shows && colour != mixed) {
        mix(colour, palette, mix);
        mixed = colour;
      }
      indices[y * row.length + x] =
          (byte) (shows ? mix[threshold * MIXED / PATTERN.length] : palette.size());
    }
  }

  /** Each colour makes up for the error of those before it. They end up from dark to bright. */
  private static void mix(int colour, Palette palette, int[] mix) {
    int red = 0;
    int green = 0;
    int blue = 0;
    int index = mix[MIXED / 2];
    for (int i = 0; i < MIXED; i++) {
      int wanted =
          (level((colour >> 16) + red * QUARTERS / 4) << 16)
              | (level(((colour >> 8) & 0xff) + green * QUARTERS / 4) << 8)
              | level((colour & 0xff) + blue * QUARTERS / 4);
      index = palette.nearest(wanted, index);
      int found = palette.colour(index);
      red += (colour >> 16) - (found >> 16);
      green += ((colour >> 8) & 0xff) - ((found >> 8) & 0xff);
      blue += (colour & 0xff) - (found & 0xff);
      int at = i;
      for (; at > 0 && mix[at - 1] > index; at--) {
        mix[at] = mix[at - 1];
      }
      mix[at] = index;
    }
  }

  private static int level(int value) {
    return Math.max(0, Math.min(255, value));
  }
}
