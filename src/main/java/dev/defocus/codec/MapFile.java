package dev.defocus.codec;

import dev.defocus.codec.format.ExrFrame;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.format.Windows;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;

/**
 * A depth map or mask whose header has been read.
 *
 * @param stretched whether its file says that it covers the picture, whatever its proportions
 * @param area the part of the upright file to use, which may reach beyond it
 */
public record MapFile(ImageFile file, MapScale scale, boolean stretched, Window area) {
  MapFile(ImageFile file, MapScale scale, boolean stretched) {
    this(file, scale, stretched, Window.of(file.layout()));
  }

  /** A map that was inside a photo, and the picture to use it on. */
  public record WithPicture(MapFile map, ImageFile picture) {}

  public Layout layout() {
    return area.sized(file.layout());
  }

  /**
   * This map of a picture's display window, extended over the picture's overscan. It gives its own
   * overscan as far as it has any, and beyond that it repeats its edge.
   */
  public MapFile extendedOver(Windows picture) {
    Windows own = file.exrFrame().map(ExrFrame::windows).orElse(Windows.of(file.layout()));
    Window wanted = picture.whole().from(picture.display());
    double across = (double) own.display().width() / picture.display().width();
    double down = (double) own.display().height() / picture.display().height();
    long left = Math.round(across * wanted.left());
    long top = Math.round(down * wanted.top());
    var scaled =
        new Window(
            own.display().left() + left,
            own.display().top() + top,
            Math.round(across * wanted.right()) - left,
            Math.round(down * wanted.bottom()) - top);
    return new MapFile(file.withOverscan(), scale, stretched, scaled.from(own.whole()));
  }

  private boolean isWholeFile() {
    return area.equals(Window.of(file.layout()));
  }

  /** This map, to be turned after any turn that its own file asks for. */
  public MapFile turned(Orientation further) {
    return new MapFile(file.turned(further), scale, stretched);
  }

  /** The map's layout before any crop that its file asks for, which the decoder must hold. */
  public Layout largest() {
    return layout().pixels() > file.largest().pixels() ? layout() : file.largest();
  }

  /** The most memory that {@link #decode} holds at once, its result included. */
  public Footprint memory() {
    return isWholeFile()
        ? file.memory()
        : file.memory().max(Footprint.offHeap(file.layout().bytes() + layout().bytes()));
  }

  /**
   * Decodes the map and turns it upright. Unlike a picture's, its NaN and infinite samples are
   * kept.
   */
  public Image decode(PixelStore store, Workers workers) {
    Image whole = file.decodeAsStored(store, workers);
    return isWholeFile() ? whole : store.replace(whole, copyArea(whole, store, workers));
  }

  private Image copyArea(Image whole, PixelStore store, Workers workers) {
    Image part = whole.blankLike(layout(), store);
    // The area always overlaps the file, since both hold the display window.
    Window inside = area.within(Window.of(whole.layout()));
    int first = (int) (inside.left() - area.left());
    int count = (int) inside.width();
    workers.forEachRow(
        part.height(),
        y -> {
          int row = Math.clamp(area.top() + y, 0, whole.height() - 1);
          part.run(first, y, count).copyFrom(whole.run((int) inside.left(), row, count));
          for (int x = 0; x < first; x++) {
            part.run(x, y, 1).copyFrom(part.run(first, y, 1));
          }
          for (int x = first + count; x < part.width(); x++) {
            part.run(x, y, 1).copyFrom(part.run(first + count - 1, y, 1));
          }
        });
    return part;
  }
}
