package dev.defocus.codec.spi;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.image.Image;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Rows of pixels that are packed in an int each, with alpha highest and blue lowest. */
public final class Argb {
  public static final int BLACK = 0xff000000;

  private Argb() {}

  /**
   * A palette of 256 colours from entries of three bytes or more. Those that it lacks are black.
   */
  public static int[] palette(Bytes entries, int entryBytes, boolean blueFirst) {
    int[] colours = new int[256];
    Arrays.fill(colours, BLACK);
    for (int i = 0; i < Math.min(colours.length, entries.size() / entryBytes); i++) {
      for (int c = 0; c < 3; c++) {
        colours[i] |= entries.u8((long) i * entryBytes + c) << (8 * (blueFirst ? c : 2 - c));
      }
    }
    return colours;
  }

  /** Takes them from an 8-bit RGB or RGBA image, from a position rightwards. */
  public static void get(Image image, int left, int y, int[] pixels) {
    int count = image.channels().count();
    byte[] row = image.run(left, y, pixels.length).toArray(JAVA_BYTE);
    for (int x = 0, at = 0; x < pixels.length; x++, at += count) {
      int alpha = count == 4 ? row[at + 3] << 24 : BLACK;
      pixels[x] =
          alpha | ((row[at] & 0xff) << 16) | ((row[at + 1] & 0xff) << 8) | (row[at + 2] & 0xff);
    }
  }

  /** Puts them in an 8-bit RGB or RGBA image, from a position rightwards. */
  public static void put(int[] pixels, int left, int y, Image into) {
    int count = into.channels().count();
    byte[] row = new byte[pixels.length * count];
    for (int x = 0; x < pixels.length; x++) {
      int rgba = Integer.rotateLeft(pixels[x], 8);
      for (int c = 0; c < count; c++) {
        row[x * count + c] = (byte) (rgba >> (24 - 8 * c));
      }
    }
    into.run(left, y, pixels.length).copyFrom(MemorySegment.ofArray(row));
  }
}
