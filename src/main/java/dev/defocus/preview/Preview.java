package dev.defocus.preview;

import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.RadialFunction;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A picture of a kernel.
 *
 * @param size the side in pixels
 * @param component the one component to show, or null for all
 */
public record Preview(View view, int size, double aspect, @Nullable Integer component) {
  public BufferedImage render(Bokeh bokeh) {
    return switch (bokeh) {
      case Kernel kernel -> ofComponents(kernel);
      case Aperture aperture -> ofAperture(aperture);
    };
  }

  private BufferedImage ofAperture(Aperture aperture) {
    boolean photograph = view == View.BOKEH;
    double radii = Math.max(Shading.RADII, photograph ? aperture.extent() : 0);
    int[][] levels =
        (photograph ? Shading.PHOTOGRAPH : Shading.SIGNED)
            .levels(aperture.picture(size, size / 2.0 / radii / Math.max(1, aspect), aspect));
    return Shading.picture(size, y -> levels[y]);
  }

  private BufferedImage ofComponents(Kernel whole) {
    Kernel kernel = component == null ? whole : whole.only(component);
    var picture = new RadialPicture(kernel, size, aspect);
    // One component is shown bare; all of them are summed with their weights.
    List<Component> parts =
        component == null
            ? kernel.components()
            : kernel.components().stream()
                .map(c -> new Component(c.envelope(), c.frequency(), 1, 0))
                .toList();
    var real = new RadialFunction(parts);
    var imaginary =
        new RadialFunction(
            parts.stream()
                .map(c -> new Component(c.envelope(), c.frequency(), -c.sine(), c.cosine()))
                .toList());
    return switch (view) {
      case KERNEL -> picture.signed(kernel.function()::at);
      case REAL -> picture.signed(real::at);
      case IMAGINARY -> picture.signed(imaginary::at);
      case MAGNITUDE -> picture.signed(x -> Math.hypot(real.at(x), imaginary.at(x)));
      case PHASE -> picture.angles(x -> Math.atan2(imaginary.at(x), real.at(x)));
      case COMPONENTS ->
          ComponentSheet.draw(kernel, component == null ? 0 : component, size, aspect);
      case PROFILE -> ProfilePlot.draw(kernel, size);
      case BOKEH -> picture.photograph();
    };
  }
}
