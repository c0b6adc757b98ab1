package dev.defocus.codec.spi;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;

/** Repairs alpha that a file stored in another way than ours. */
public final class Alpha {
  /** Three levels of 8-bit sRGB. */
  private static final float FAINT_LIGHT = 1e-3f;

  private Alpha() {}

  /** Undoes the multiplying of stored colour by alpha. */
  public static void unassociate(Image image, Workers workers) {
    int colours = image.channels().colours();
    workers.forEachRow(
        image.height(),
        y -> {
          for (int x = 0; x < image.width(); x++) {
            long index = image.layout().index(x, y);
            float alpha = image.get(index + colours);
            for (int c = 0; c < colours && alpha > 1e-6f; c++) {
              image.set(index + c, image.get(index + c) / alpha);
            }
          }
        });
  }

  /** Whether a premultiplied image has light where it has no alpha, as a flame or a glow does. */
  public static boolean leavesLightUncovered(Image image, Workers workers) {
    int colours = image.channels().colours();
    var found = new AtomicBoolean();
    workers.forEachRow(
        image.height(),
        y -> {
          float[] row = image.row(y).toArray(JAVA_FLOAT_UNALIGNED);
          for (int at = 0; at < row.length; at += colours + 1) {
            for (int c = 0; c < colours && row[at + colours] <= 0; c++) {
              if (row[at + c] > FAINT_LIGHT) {
                found.set(true);
              }
            }
          }
        });
    return found.get();
  }

  /** Copies an image to a position in one with alpha, where it is opaque unless it has its own. */
  public static void place(Image part, int left, int top, Image canvas, Workers workers) {
    int count = part.channels().count();
    workers.forEachRow(
        part.height(),
        y -> {
          for (int x = 0; x < part.width(); x++) {
            for (int c = 0; c < canvas.channels().count(); c++) {
              canvas.set(
                  canvas.layout().index(left + x, top + y) + c,
                  c < count ? part.get(part.layout().index(x, y) + c) : 1);
            }
          }
        });
  }

  /** Takes alpha that is zero everywhere for the padding that it is. */
  public static void fillIfUnused(Image image) {
    int colours = image.channels().colours();
    long pixels = image.layout().pixels();
    if (LongStream.range(0, pixels).allMatch(i -> image.get(i * (colours + 1) + colours) == 0)) {
      LongStream.range(0, pixels).forEach(i -> image.set(i * (colours + 1) + colours, 1));
    }
  }
}
