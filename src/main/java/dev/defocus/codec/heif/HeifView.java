package dev.defocus.codec.heif;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Orientation;

/** The part of a stored picture that is shown, and how it is turned. */
record HeifView(int left, int top, int width, int height, Orientation orientation) {
  /** By the item's boxes, in their order. A crop that does not fit is ignored, as in browsers. */
  static HeifView of(HeifItem item, int width, int height) {
    var view = new HeifView(0, 0, width, height, Orientation.UPRIGHT);
    for (HeifItem.Property property : item.properties()) {
      Bytes fields = property.box().contents();
      view =
          switch (property.box().type()) {
            case "clap" -> view.cropped(fields);
            case "irot" -> view.then(Orientation.anticlockwise(fields.u8(0) & 3));
            case "imir" ->
                view.then((fields.u8(0) & 1) == 0 ? Orientation.FLIPPED : Orientation.MIRRORED);
            default -> view;
          };
    }
    return view;
  }

  private HeifView then(Orientation next) {
    return new HeifView(left, top, width, height, orientation.then(next));
  }

  /** The fields are fractions: the size, and how far its centre lies from the picture's. */
  private HeifView cropped(Bytes fields) {
    double[] size = orientation.stored(fraction(fields, 0), fraction(fields, 1));
    double[] shift = orientation.stored(fraction(fields, 2), fraction(fields, 3));
    long across = Math.round(Math.abs(size[0]));
    long down = Math.round(Math.abs(size[1]));
    long x = (long) Math.floor((width - across) / 2.0 + shift[0] + 1e-6);
    long y = (long) Math.floor((height - down) / 2.0 + shift[1] + 1e-6);
    return across < 1 || down < 1 || x < 0 || y < 0 || across > width - x || down > height - y
        ? this
        : new HeifView(left + (int) x, top + (int) y, (int) across, (int) down, orientation);
  }

  private static double fraction(Bytes fields, int index) {
    return (double) fields.s32(8L * index) / fields.u32(8L * index + 4);
  }
}
