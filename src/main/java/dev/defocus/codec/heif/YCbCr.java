package dev.defocus.codec.heif;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import java.lang.foreign.MemorySegment;

/**
 * How an AVIF's planes are made from RGB, by BT.601's matrix in the full range. They are made here,
 * so that they do not depend on the version of libheif.
 *
 * @param chromaStep how many pixels side by side share their colour
 */
record YCbCr(int bits, int chromaStep) {
  static final int MATRIX_CODE = 6;

  /** Colour is at full resolution wherever the library can write that. */
  static YCbCr of(Layout layout, LibHeif heif) {
    if (layout.sampleType() == SampleType.BYTE) {
      return new YCbCr(8, 1);
    }
    if (!heif.writesDeepOnlyAsProfile2()) {
      return new YCbCr(10, 1);
    }
    // That profile has no 10-bit alpha.
    return layout.channels().hasAlpha() ? new YCbCr(12, 1) : new YCbCr(10, 2);
  }

  /** Of the plane of Y, Cb, Cr or alpha. */
  int width(int plane, Image image) {
    return Math.ceilDiv(image.width(), step(plane));
  }

  private int step(int plane) {
    return plane == 1 || plane == 2 ? chromaStep : 1;
  }

  void fillRow(Image image, int y, int plane, MemorySegment row) {
    int white = (1 << bits) - 1;
    int step = step(plane);
    float zero = plane == 1 || plane == 2 ? (white + 1) / 2f : 0;
    for (int x = 0; x < width(plane, image); x++) {
      float sample = sample(image, image.layout().index(step * x, y), plane);
      if (step > 1 && step * x + 1 < image.width()) {
        sample = (sample + sample(image, image.layout().index(step * x + 1, y), plane)) / 2;
      }
      int level = Math.clamp(Math.round(zero + sample * white), 0, white);
      if (bits == Byte.SIZE) {
        row.set(JAVA_BYTE, x, (byte) level);
      } else {
        row.setAtIndex(JAVA_SHORT_UNALIGNED, x, (short) level);
      }
    }
  }

  private static float sample(Image image, long pixel, int plane) {
    float red = image.get(pixel);
    float blue = image.get(pixel + 2);
    float luma = 0.299f * red + 0.587f * image.get(pixel + 1) + 0.114f * blue;
    return switch (plane) {
      case 0 -> luma;
      case 1 -> (blue - luma) / 1.772f;
      case 2 -> (red - luma) / 1.402f;
      default -> image.get(pixel + 3);
    };
  }
}
