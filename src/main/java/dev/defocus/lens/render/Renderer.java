package dev.defocus.lens.render;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.map.DepthField;
import dev.defocus.lens.optics.Focus;
import dev.defocus.work.Workers;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** A blur mode that has been prepared for one picture. */
public interface Renderer {
  /** Each pixel's blur radius as a fraction of the whole radius, from 0 to 1, row by row. */
  float[][] radiusFractions(Region region);

  /** The point that is focused on, if the focus is given by one. */
  default Optional<Focus.AtPoint> focus() {
    return Optional.empty();
  }

  /** The depths as they were understood, if the mode has any. */
  default Optional<DepthField> depth() {
    return Optional.empty();
  }

  /**
   * Blurs the context's source into its area, at the source's scale.
   *
   * @param revisedWork takes the true work in multiply-adds before any of it is done, if the mode
   *     {@link ModePlan#revisesWork}; it may throw to refuse the job
   */
  void render(RenderContext context, DoubleConsumer revisedWork, Workers workers);
}
