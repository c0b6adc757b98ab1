package dev.defocus.codec.spi;

import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.util.stream.LongStream;

/** Repairs alpha that a file stored in another way than ours. */
public final class Alpha {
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

  /** Takes alpha that is zero everywhere for the padding that it is. */
  public static void fillIfUnused(Image image) {
    int colours = image.channels().colours();
    long pixels = image.layout().pixels();
    if (LongStream.range(0, pixels).allMatch(i -> image.get(i * (colours + 1) + colours) == 0)) {
      LongStream.range(0, pixels).forEach(i -> image.set(i * (colours + 1) + colours, 1));
    }
  }
}
