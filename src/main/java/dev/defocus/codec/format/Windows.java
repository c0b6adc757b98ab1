package dev.defocus.codec.format;

import dev.defocus.image.Layout;
import java.io.Serializable;

/**
 * Where an OpenEXR file's pixels lie in its plane.
 *
 * @param display the picture
 * @param data what is stored; any of it outside the picture is called overscan
 */
public record Windows(Window display, Window data) implements Serializable {
  /** The windows of a picture that lies at the origin and is stored as it is shown. */
  public static Windows of(Layout picture) {
    return new Windows(Window.of(picture), Window.of(picture));
  }

  /** The picture with its overscan. */
  public Window whole() {
    return display.around(data);
  }

  public boolean hasOverscan() {
    return !whole().equals(display);
  }
}
