package dev.defocus.lens.light;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import java.lang.foreign.MemorySegment;

/** A whole picture as float planes off the heap, which need no conversion when they are read. */
public final class LightPlanes implements RowReader, RowWriter {
  private final int width;
  private final int channels;
  private final MemorySegment samples;

  public LightPlanes(Layout size, PixelStore store) {
    this.width = size.width();
    this.channels = size.channels().count();
    this.samples = store.allocate(bytes(size));
  }

  public static long bytes(Layout size) {
    return size.with(SampleType.FLOAT).bytes();
  }

  @Override
  public void read(int x, int y, int length, float[][] planes, int at) {
    for (int c = 0; c < channels; c++) {
      MemorySegment.copy(samples, JAVA_FLOAT, offset(x, y, c), planes[c], at, length);
    }
  }

  @Override
  public void write(int x, int y, int length, float[][] planes, int at) {
    for (int c = 0; c < channels; c++) {
      MemorySegment.copy(planes[c], at, samples, JAVA_FLOAT, offset(x, y, c), length);
    }
  }

  /** A reader of these planes moved towards others of the same size, by a share from 0 to 1. */
  public RowReader mixedWith(LightPlanes other, float share) {
    return (x, y, length, planes, at) -> {
      read(x, y, length, planes, at);
      float[] run = RowBuffer.floats(at + length);
      for (int c = 0; c < channels; c++) {
        MemorySegment.copy(other.samples, JAVA_FLOAT, offset(x, y, c), run, at, length);
        float[] plane = planes[c];
        for (int i = at; i < at + length; i++) {
          plane[i] = Samples.mix(plane[i], run[i], share);
        }
      }
    };
  }

  private long offset(int x, int y, int channel) {
    return Float.BYTES * (((long) y * channels + channel) * width + x);
  }
}
