package dev.defocus.service.pipeline;

import dev.defocus.codec.ImageFile;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.image.Layout;
import java.math.BigDecimal;

/** Checks and describes the sizes of input files and results. */
final class Sizes {
  private Sizes() {}

  /** Throws if a file, which the message calls by its title, has more pixels than the limit. */
  static void checkPixels(String title, Layout layout, long maxPixels) {
    checkPixels(title, layout, maxPixels, "Scale it down.");
  }

  /** Throws if a result, which may be enlarged, is over the limits that an input has. */
  static void checkResult(Layout layout, long maxPixels) {
    String remedy = "Ask for a smaller width and height.";
    checkPixels("The result", layout, maxPixels, remedy);
    if (Math.max(layout.width(), layout.height()) > ImageFile.MAX_SIDE) {
      throw tooLarge("The result", layout, ImageFile.MAX_SIDE + " a side", remedy);
    }
  }

  private static void checkPixels(String title, Layout layout, long maxPixels, String remedy) {
    if (layout.pixels() > maxPixels) {
      String megapixels = BigDecimal.valueOf(maxPixels, 6).stripTrailingZeros().toPlainString();
      throw tooLarge(title, layout, megapixels + " megapixels", remedy);
    }
  }

  private static RequestException tooLarge(
      String title, Layout layout, String limit, String remedy) {
    return new RequestException(
        ErrorCode.TOO_MANY_PIXELS,
        "%s is %s, over the limit of %s. %s".formatted(title, describe(layout), limit, remedy));
  }

  static String describe(Layout layout) {
    return layout.width() + " x " + layout.height() + " pixels";
  }
}
