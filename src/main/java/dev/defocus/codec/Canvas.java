package dev.defocus.codec;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.StoredFrame;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import org.jspecify.annotations.Nullable;

/** What a browser shows of an animation, as one frame after another is drawn on it. */
final class Canvas {
  private final Image shown;

  /** What lay under the last frame, if that is to be restored. */
  private final @Nullable Image saved;

  private @Nullable StoredFrame last;

  /** The canvas needs alpha only if some of it is ever seen to be transparent. */
  Canvas(Layout layout, boolean restores, PixelStore store) {
    this.shown = Image.blank(layout, store);
    this.saved = restores ? Image.blank(layout, store) : null;
  }

  /** Disposes of the last frame and draws the next. The result changes with the next call. */
  Image draw(StoredFrame frame, Image pixels, Workers workers) {
    if (last != null) {
      dispose(last, workers);
    }
    if (frame.disposal() == StoredFrame.Disposal.RESTORE) {
      copy(frame.area(), shown, requireNonNull(saved), workers);
    }
    workers.forEachRow(pixels.height(), y -> drawRow(frame, pixels, y));
    last = frame;
    return shown;
  }

  private void dispose(StoredFrame frame, Workers workers) {
    Window area = frame.area();
    switch (frame.disposal()) {
      case KEEP -> {}
      case CLEAR -> workers.forEachRow((int) area.height(), y -> area.row(shown, y).fill((byte) 0));
      case RESTORE -> copy(area, requireNonNull(saved), shown, workers);
    }
  }

  private static void copy(Window area, Image from, Image to, Workers workers) {
    workers.forEachRow((int) area.height(), y -> area.row(to, y).copyFrom(area.row(from, y)));
  }

  private void drawRow(StoredFrame frame, Image pixels, int y) {
    Channels own = pixels.channels();
    boolean blends = frame.blends() && own.hasAlpha();
    if (!blends && own == shown.channels()) {
      frame.area().row(shown, y).copyFrom(pixels.row(y));
      return;
    }
    int colours = own.colours();
    boolean keepsAlpha = shown.channels().hasAlpha();
    for (int x = 0; x < pixels.width(); x++) {
      long from = pixels.layout().index(x, y);
      long to = shown.layout().index(frame.left() + x, frame.top() + y);
      float alpha = own.hasAlpha() ? pixels.get(from + colours) : 1;
      if (blends && alpha == 0) {
        continue;
      }
      // Browsers mix the stored values, and not linear light.
      float below = !blends ? 0 : (1 - alpha) * (keepsAlpha ? shown.get(to + colours) : 1);
      for (int c = 0; c < colours; c++) {
        float value = pixels.get(from + c);
        shown.set(
            to + c,
            below == 0 ? value : (alpha * value + below * shown.get(to + c)) / (alpha + below));
      }
      if (keepsAlpha) {
        shown.set(to + colours, alpha + below);
      }
    }
  }
}
