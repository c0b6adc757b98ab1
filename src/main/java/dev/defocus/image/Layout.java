package dev.defocus.image;

import java.io.Serializable;

/** The size and sample format of an image: all that is needed to know what it costs. */
public record Layout(int width, int height, Channels channels, SampleType sampleType)
    implements Serializable {
  public long pixels() {
    return (long) width * height;
  }

  public int pixelBytes() {
    return channels.count() * sampleType.bytes();
  }

  public long rowBytes() {
    return (long) width * pixelBytes();
  }

  public long bytes() {
    return rowBytes() * height;
  }

  /** The index of a pixel's first sample. */
  public long index(int x, int y) {
    return ((long) y * width + x) * channels.count();
  }

  public Layout sized(int otherWidth, int otherHeight) {
    return new Layout(otherWidth, otherHeight, channels, sampleType);
  }

  public Layout with(Channels other) {
    return new Layout(width, height, other, sampleType);
  }

  public Layout with(SampleType other) {
    return new Layout(width, height, channels, other);
  }
}
