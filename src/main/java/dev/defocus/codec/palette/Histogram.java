package dev.defocus.codec.palette;

import dev.defocus.codec.spi.Argb;
import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.util.Arrays;

/**
 * The colours of a picture's visible pixels, and how many pixels have each. If there are too many,
 * those that differ only in their lowest bits are joined into their mean.
 */
public final class Histogram {
  private static final int MOST_COLOURS = 1 << 13;
  private static final int SLOT_BITS = 15;

  /** The heap that making one takes, with the palette that is made from it. */
  public static final long BYTES = 2 << 20;

  private int size;

  /** The bits of a colour that tell it from others. */
  private int mask = 0xffffff;

  /** A hash table of positions in the arrays below, counted from 1. */
  private final short[] slots = new short[1 << SLOT_BITS];

  private final int[] keys = new int[MOST_COLOURS];
  private final long[] counts = new long[MOST_COLOURS];

  /** The sums of red, green and blue for each colour. */
  private final long[] sums = new long[3 * MOST_COLOURS];

  private Histogram() {}

  /** Counts the pixels of an 8-bit RGB or RGBA image. */
  public static Histogram of(Image image, Workers workers) {
    var histogram = new Histogram();
    int[] row = new int[image.width()];
    for (int y = 0; y < image.height(); y++) {
      workers.checkpoint();
      Argb.get(image, 0, y, row);
      for (int pixel : row) {
        if (pixel >>> 24 != 0) {
          histogram.add(pixel, 1, (pixel >> 16) & 0xff, (pixel >> 8) & 0xff, pixel & 0xff);
        }
      }
    }
    return histogram;
  }

  private void add(int colour, long count, long red, long green, long blue) {
    int slot = slot(colour);
    while (slots[slot] == 0 && size == MOST_COLOURS) {
      dropABit();
      slot = slot(colour);
    }
    if (slots[slot] == 0) {
      keys[size] = colour & mask;
      slots[slot] = (short) ++size;
    }
    int at = slots[slot] - 1;
    counts[at] += count;
    sums[3 * at] += red;
    sums[3 * at + 1] += green;
    sums[3 * at + 2] += blue;
  }

  /** The slot that holds a colour, or else the empty one where it belongs. */
  private int slot(int colour) {
    int key = colour & mask;
    int slot = (key * 0x9e3779b1) >>> (Integer.SIZE - SLOT_BITS);
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) % slots.length;
    }
    return slot;
  }

  /** Joins the colours in place. That is safe, since none moves to a later position. */
  private void dropABit() {
    mask &= (mask << 1) & 0xfefefe;
    int before = size;
    size = 0;
    Arrays.fill(slots, (short) 0);
    for (int at = 0; at < before; at++) {
      long count = counts[at];
      long[] own = Arrays.copyOfRange(sums, 3 * at, 3 * at + 3);
      counts[at] = 0;
      Arrays.fill(sums, 3 * at, 3 * at + 3, 0);
      add(keys[at], count, own[0], own[1], own[2]);
    }
  }

  int size() {
    return size;
  }

  long count(int index) {
    return counts[index];
  }

  /** The mean of a colour's red, green or blue, which are the channels 0 to 2. */
  double value(int index, int channel) {
    return (double) sums[3 * index + channel] / counts[index];
  }

  /** The mean colour as 0xRRGGBB. */
  int colour(int index) {
    return Palette.pack(value(index, 0), value(index, 1), value(index, 2));
  }
}
