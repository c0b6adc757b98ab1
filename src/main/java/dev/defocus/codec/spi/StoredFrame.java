package dev.defocus.codec.spi;

import dev.defocus.codec.format.Window;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;

/**
 * One frame as its file stores it, which may be only the part of the canvas that changes.
 *
 * @param blends whether the canvas shows through its transparent pixels, or else is replaced by
 *     them
 */
public record StoredFrame(
    Pixels pixels, int left, int top, Delay delay, boolean blends, Disposal disposal) {

  /** What becomes of a frame's part of the canvas before the next frame is drawn. */
  public enum Disposal {
    KEEP,
    /** It becomes transparent. Browsers ignore the background colour that a file names. */
    CLEAR,
    /** It becomes what it was before the frame was drawn. */
    RESTORE
  }

  /** A frame's own picture, which lies wholly on the canvas. */
  public interface Pixels {
    Layout layout();

    /** The number of pixels beyond the canvas that must be decoded too, and are dropped. */
    default long unseen() {
      return 0;
    }

    /** The memory that decoding takes besides the image itself. */
    Footprint workingMemory();

    /** Fills a black image of the layout. */
    void decode(Image into, PixelStore store, Workers workers);
  }

  public Window area() {
    return new Window(left, top, pixels.layout().width(), pixels.layout().height());
  }
}
