package dev.defocus.preview;

import dev.defocus.kernel.Kernel;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/**
 * A picture of a kernel.
 *
 * @param size the side in pixels
 * @param component the one component to show, or null for all
 */
public record Preview(View view, int size, double aspect, @Nullable Integer component) {
  public BufferedImage render(Kernel kernel) {
    return new RadialPicture(kernel, size, aspect).signed(kernel.function()::at);
  }
}
