package dev.defocus.lens.light;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;

/**
 * Lays a picture over premultiplied light, which shows through where the picture is transparent.
 */
public final class Overlay implements PixelOp {
  private final Region place;
  private final Channels channels;
  private final LightReader picture;

  /** The picture has the size of its place, and the channels and primaries of the light. */
  public Overlay(Image picture, Region place, boolean vectors) {
    this.place = place;
    this.channels = picture.channels();
    this.picture = new LightReader(picture, picture.colour().curves(), vectors);
  }

  @Override
  public void apply(int x, int y, int length, float[][] planes, int at) {
    Region run = new Region(x, y, length, 1).within(place);
    if (run.isEmpty()) {
      return;
    }
    int first = at + run.x() - x;
    if (!channels.hasAlpha()) {
      picture.read(run.x() - place.x(), y - place.y(), run.width(), planes, first);
      return;
    }
    float[][] own = new float[channels.count()][run.width()];
    picture.read(run.x() - place.x(), y - place.y(), run.width(), own, 0);
    float[] alpha = own[channels.colours()];
    for (int c = 0; c < own.length; c++) {
      float[] behind = planes[c];
      for (int i = 0; i < alpha.length; i++) {
        behind[first + i] = own[c][i] + (1 - alpha[i]) * behind[first + i];
      }
    }
  }
}
