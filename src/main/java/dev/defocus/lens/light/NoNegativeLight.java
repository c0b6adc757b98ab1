package dev.defocus.lens.light;

import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.work.Workers;
import java.lang.foreign.ValueLayout;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A writer that clamps negative light to 0, for a blur whose exact result cannot be negative. A
 * coarse grid leaves ripples of a few millionths around a highlight, and a float result would keep
 * their negative parts.
 */
public record NoNegativeLight(RowWriter writer) implements RowWriter {
  /**
   * Whether the image has no negative sample. Colours outside the gamut have them, and must not be
   * clamped.
   */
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
