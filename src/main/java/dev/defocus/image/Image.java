package dev.defocus.image;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Interleaved samples, row by row from the top, and what they mean. The samples belong to a {@link
 * PixelStore} and are gone once it closes.
 */
public record Image(
    Layout layout,
    MemorySegment samples,
    ColourEncoding colour,
    @Nullable Resolution resolution,
    @Nullable GainMap gainMap) {
  public Image(
      Layout layout,
      MemorySegment samples,
      ColourEncoding colour,
      @Nullable Resolution resolution) {
    this(layout, samples, colour, resolution, null);
  }

  /** A black sRGB image. */
  public static Image blank(Layout layout, PixelStore store) {
    return new Image(layout, store.allocate(layout.bytes()), ColourEncoding.SRGB, null);
  }

  /** A black image with this one's colour encoding and resolution. */
  public Image blankLike(Layout other, PixelStore store) {
    return new Image(other, store.allocate(other.bytes()), colour, resolution);
  }

  /** A copy without the gain map. */
  public Image copyInto(PixelStore store) {
    Image copy = blankLike(layout, store);
    copy.samples.copyFrom(samples);
    return copy;
  }

  public Image with(ColourEncoding other) {
    return new Image(layout, samples, other, resolution, gainMap);
  }

  public Image with(GainMap other) {
    return new Image(layout, samples, colour, resolution, other);
  }

  public Image withResolution(@Nullable Resolution other) {
    return new Image(layout, samples, colour, other, gainMap);
  }

  public int width() {
    return layout.width();
  }

  public int height() {
    return layout.height();
  }

  public Channels channels() {
    return layout.channels();
  }

  public SampleType sampleType() {
    return layout.sampleType();
  }

  public MemorySegment row(int y) {
    return samples.asSlice(y * layout.rowBytes(), layout.rowBytes());
  }

  /** So many rows from {@code top} on, as an image that shares this one's samples. */
  public Image rows(int top, int count) {
    Layout part = layout.sized(width(), count);
    return new Image(
        part, samples.asSlice(top * layout.rowBytes(), part.bytes()), colour, resolution);
  }

  /** The samples of {@code length} pixels from (x, y) rightwards. */
  public MemorySegment run(int x, int y, int length) {
    return samples.asSlice(
        layout.index(x, y) * sampleType().bytes(), (long) length * layout.pixelBytes());
  }

  /** A stored sample, with 1 as white. */
  public float get(long index) {
    return switch (sampleType()) {
      case BYTE -> Byte.toUnsignedInt(samples.get(JAVA_BYTE, index)) / 255f;
      case SHORT -> Short.toUnsignedInt(samples.getAtIndex(JAVA_SHORT_UNALIGNED, index)) / 65535f;
      case FLOAT -> samples.getAtIndex(JAVA_FLOAT_UNALIGNED, index);
    };
  }

  /** Stores a sample with 1 as white, rounding and clipping it unless the image is float. */
  public void set(long index, float value) {
    switch (sampleType()) {
      case BYTE -> samples.set(JAVA_BYTE, index, (byte) level(value, 255));
      case SHORT -> samples.setAtIndex(JAVA_SHORT_UNALIGNED, index, (short) level(value, 65535));
      case FLOAT -> samples.setAtIndex(JAVA_FLOAT_UNALIGNED, index, value);
    }
  }

  /** The same for a whole row, and far quicker. */
  public void setRow(int y, float[] values) {
    switch (sampleType()) {
      case BYTE -> {
        byte[] levels = new byte[values.length];
        for (int i = 0; i < levels.length; i++) {
          levels[i] = (byte) level(values[i], 255);
        }
        row(y).copyFrom(MemorySegment.ofArray(levels));
      }
      case SHORT -> {
        short[] levels = new short[values.length];
        for (int i = 0; i < levels.length; i++) {
          levels[i] = (short) level(values[i], 65535);
        }
        row(y).copyFrom(MemorySegment.ofArray(levels));
      }
      case FLOAT -> row(y).copyFrom(MemorySegment.ofArray(values));
    }
  }

  private static int level(float value, int white) {
    return Math.max(0, Math.min(white, (int) (value * white + 0.5f)));
  }
}
