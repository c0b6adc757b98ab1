package dev.defocus.lens.render;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Blurs every pixel by the whole radius. There is nothing to prepare, so it is its own renderer.
 */
public record UniformPlan(Layout source, Region area) implements ModePlan, Renderer {
  @Override
  public double work(ConvolutionPlans plans) {
    return source.channels().count() * plans.plain().work(area.width(), area.height());
  }

  @Override
  public Footprint memory(ConvolutionPlans plans, int threads) {
    return Footprint.heap(
        source.channels().count()
            * plans.plain().scratchBytes(area.width(), area.height(), threads));
  }

  @Override
  public Renderer renderer(Image image, List<MapImage> maps, Warnings warnings, Workers workers) {
    return this;
  }

  @Override
  public float[][] radiusFractions(Region region) {
    float[][] rows = new float[region.height()][region.width()];
    Stream.of(rows).forEach(row -> Arrays.fill(row, 1));
    return rows;
  }

  @Override
  public void render(RenderContext context, DoubleConsumer revisedWork, Workers workers) {
    context.blur(context.radius(), area, workers);
  }
}
