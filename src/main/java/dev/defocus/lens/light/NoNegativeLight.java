package dev.defocus.lens.light;

import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.work.Workers;
import java.lang.foreign.ValueLayout;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Stores light that cannot truly be negative. A coarse grid leaves ripples of a few millionths
 * round a light, and only floats would keep their troughs.
 */
public record NoNegativeLight(RowWriter writer) implements RowWriter {
  /** Whether no sample is negative, as those of colours outside the primaries are. */
  public static boolean holdsFor(Image image, Workers workers) {
    if (image.sampleType() != SampleType.FLOAT) {
      return true;
    }
    var negative = new AtomicBoolean();
    workers.forEachRow(
        image.height(),
        y -> {
          float[] row = image.run(0, y, image.width()).toArray(ValueLayout.JAVA_FLOAT_UNALIGNED);
          if (Samples.least(row, row.length) < 0) {
            negative.set(true);
          }
        });
    return !negative.get();
  }

  @Override
  public void write(int x, int y, int length, float[][] planes, int at) {
    for (float[] plane : planes) {
      for (int i = at; i < at + length; i++) {
        plane[i] = Math.max(0, plane[i]);
      }
    }
    writer.write(x, y, length, planes, at);
  }
}
