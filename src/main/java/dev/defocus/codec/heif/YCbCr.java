package dev.defocus.codec.heif;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import java.lang.foreign.MemorySegment;

/**
 * How an AVIF's planes are made from RGB, by BT.601's matrix in the full range. They are made here,
 * so that they do not depend on the version of libheif.
 */
record YCbCr(int bits, Chroma chroma) {
  static final int MATRIX_CODE = 6;

  /** How many pixels side by side, and how many rows, share their colour. */
  enum Chroma {
    YUV420(1, 2, 2),
    YUV422(2, 2, 1),
    YUV444(3, 1, 1);

    /** Its value in {@code enum heif_chroma}. */
    final int code;

    private final int across;
    private final int down;

    Chroma(int code, int across, int down) {
      this.code = code;
      this.across = across;
      this.down = down;
    }

    /** Its name as an encoder's parameter. */
    String digits() {
      return name().substring(3);
    }
  }

  static YCbCr of(Layout layout, int quality, LibHeif heif) {
    Chroma chroma = OutputSettings.keepsFullChroma(quality) ? Chroma.YUV444 : Chroma.YUV420;
    if (layout.sampleType() == SampleType.BYTE) {
      return new YCbCr(8, chroma);
    }
    if (!heif.writesDeepOnlyAsProfile2()) {
      return new YCbCr(10, chroma);
    }
    // That profile has 10 bits only as 4:2:2, and so no 10-bit alpha.
    return layout.channels().hasAlpha() ? new YCbCr(12, chroma) : new YCbCr(10, Chroma.YUV422);
  }

  /** The width of the plane of Y, Cb, Cr or alpha. */
  int width(int plane, Image image) {
    return Math.ceilDiv(image.width(), sampling(plane).across);
  }

  int height(int plane, Image image) {
    return Math.ceilDiv(image.height(), sampling(plane).down);
  }

  private Chroma sampling(int plane) {
    return isChroma(plane) ? chroma : Chroma.YUV444;
  }

  private static boolean isChroma(int plane) {
    return plane == 1 || plane == 2;
  }

  void fillRow(Image image, int y, int plane, MemorySegment row) {
    int white = (1 << bits) - 1;
    Chroma block = sampling(plane);
    float zero = isChroma(plane) ? (white + 1) / 2f : 0;
    for (int x = 0; x < width(plane, image); x++) {
      float sample =
          block == Chroma.YUV444
              ? sample(image, image.layout().index(x, y), plane)
              : mean(image, x * block.across, y * block.down, plane);
      int level = Math.clamp(Math.round(zero + sample * white), 0, white);
      if (bits == Byte.SIZE) {
        row.set(JAVA_BYTE, x, (byte) level);
      } else {
        row.setAtIndex(JAVA_SHORT_UNALIGNED, x, (short) level);
      }
    }
  }

  /** The chroma of a block. Pixels count by their alpha, so that hidden colour tints no outline. */
  private float mean(Image image, int left, int top, int plane) {
    float sum = 0;
    float weights = 0;
    for (int y = top; y < Math.min(top + chroma.down, image.height()); y++) {
      for (int x = left; x < Math.min(left + chroma.across, image.width()); x++) {
        long pixel = image.layout().index(x, y);
        float weight = image.channels().hasAlpha() ? image.get(pixel + 3) + 1e-4f : 1;
        sum += weight * sample(image, pixel, plane);
        weights += weight;
      }
    }
    return sum / weights;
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
