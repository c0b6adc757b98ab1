package dev.defocus.lens.render;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.layers.DepthBlur;
import dev.defocus.lens.map.CircleOfConfusion;
import dev.defocus.lens.map.DepthField;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.work.Workers;
import java.util.function.DoubleConsumer;

/** Blurs each pixel by its depth, which comes from a map or from a tilted plane. */
record DepthRenderer(DepthField field, CircleOfConfusion coc, LayerCost cost) implements Renderer {

  /** A blur of a smaller radius, in pixels, changes nothing. */
  private static final double LEAST_RADIUS = 0.5;

  /** Makes the renderer, and warns if no depth is far enough from the focus to be blurred. */
  static DepthRenderer of(
      BlurSpec spec, Region area, DepthField field, CircleOfConfusion coc, Warnings warnings) {
    double radius = spec.radius();
    float most = Math.max(-coc.defocus(field.least()), coc.defocus(field.most()));
    if (radius > 0 && (most == 0 || (radius >= 1 && most * radius < LEAST_RADIUS))) {
      warnings.add(
          WarningCode.NOTHING_BLURRED,
          "The depth leaves the whole picture sharp: all of it is at or near the focus.");
    }
    return new DepthRenderer(field, coc, new LayerCost(spec, area));
  }

  @Override
  public float[][] radiusFractions(Region region) {
    float[][] rows = field.read(region).rows();
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        row[i] = Math.abs(coc.defocus(row[i]));
      }
    }
    return rows;
  }

  @Override
  public void render(RenderContext context, DoubleConsumer revisedWork, Workers workers) {
    try (var store = new PixelStore()) {
      new DepthBlur(context, field, coc, store, workers)
          .run(layers -> revisedWork.accept(cost.work(layers)));
    }
  }
}
