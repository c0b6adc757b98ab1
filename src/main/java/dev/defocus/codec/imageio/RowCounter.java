package dev.defocus.codec.imageio;

import java.awt.image.BufferedImage;
import javax.imageio.ImageReader;
import javax.imageio.event.IIOReadUpdateListener;

/** Counts the rows that a reader finishes. */
public final class RowCounter implements IIOReadUpdateListener {
  private int count;

  public int count() {
    return count;
  }

  @Override
  public void imageUpdate(
      ImageReader reader,
      BufferedImage image,
      int x,
      int y,
      int width,
      int height,
      int stepX,
      int stepY,
      int[] bands) {
    count += height;
  }

  @Override
  public void passStarted(
      ImageReader reader,
      BufferedImage image,
      int pass,
      int first,
      int last,
      int x,
      int y,
      int stepX,
      int stepY,
      int[] bands) {}

  @Override
  public void passComplete(ImageReader reader, BufferedImage image) {}

  @Override
  public void thumbnailPassStarted(
      ImageReader reader,
      BufferedImage image,
      int pass,
      int first,
      int last,
      int x,
      int y,
      int stepX,
      int stepY,
      int[] bands) {}

  @Override
  public void thumbnailUpdate(
      ImageReader reader,
      BufferedImage image,
      int x,
      int y,
      int width,
      int height,
      int stepX,
      int stepY,
      int[] bands) {}

  @Override
  public void thumbnailPassComplete(ImageReader reader, BufferedImage image) {}
}
