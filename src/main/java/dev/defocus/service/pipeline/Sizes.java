package dev.defocus.service.pipeline;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.image.Layout;
import java.math.BigDecimal;

/** Checks and describes the sizes of input files. */
final class Sizes {
  private Sizes() {}

  /** Throws if a file, which the message calls by its title, has more pixels than the limit. */
  static void checkPixels(String title, Layout layout, long maxPixels) {
    if (layout.pixels() > maxPixels) {
      String megapixels = BigDecimal.valueOf(maxPixels, 6).stripTrailingZeros().toPlainString();
      throw new RequestException(
          ErrorCode.TOO_MANY_PIXELS,
          "%s is %s, over the limit of %s megapixels. Scale it down."
              .formatted(title, describe(layout), megapixels));
    }
  }

  static String describe(Layout layout) {
    return layout.width() + " x " + layout.height() + " pixels";
  }
}
