package dev.defocus.codec;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.awt.Color;

/** Lays a transparent image on a background, mixing stored values as browsers and viewers do. */
final class Flattening {
  private Flattening() {}

  static Image flatten(Image image, int background, PixelStore store, Workers workers) {
    Color colour = new Color(background);
    float[] behind = colour.getRGBColorComponents(null);
    boolean grey = image.channels().isGrey() && behind[0] == behind[1] && behind[1] == behind[2];
    Image flat = image.blankLike(image.layout().with(Channels.of(grey, false)), store);
    int colours = image.channels().colours();
    workers.forEachRow(
        image.height(),
        y -> {
          for (int x = 0; x < image.width(); x++) {
            long from = image.layout().index(x, y);
            float alpha = image.get(from + colours);
            for (int c = 0; c < flat.channels().count(); c++) {
              flat.set(
                  flat.layout().index(x, y) + c,
                  alpha * image.get(from + c % colours) + (1 - alpha) * behind[c]);
            }
          }
        });
    return flat;
  }
}
