package dev.defocus.lens.render;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.layers.DepthBlur;
import dev.defocus.lens.layers.Subject;
import dev.defocus.lens.map.CircleOfConfusion;
import dev.defocus.lens.map.DepthAroundSubject;
import dev.defocus.lens.map.DepthField;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.lens.optics.Focus;
import dev.defocus.work.Workers;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Blurs each pixel by its depth, which comes from a map, a tilted plane or a feather.
 *
 * @param field the depths that are rendered
 * @param subject the matte of what stays sharp at any depth, or null
 */
record DepthRenderer(
    DepthField field,
    CircleOfConfusion coc,
    @Nullable FittedMap subject,
    Optional<Focus.AtPoint> focus,
    LayerCost cost)
    implements Renderer {

  /** A blur of a smaller radius, in pixels, changes nothing. */
  static final double LEAST_RADIUS = 0.5;

  /** Warns if no depth is far enough from the focus to be blurred. */
  DepthRenderer checked(Warnings warnings) {
    double radius = cost.spec().radius();
    float most = Math.max(-coc.defocus(field.least()), coc.defocus(field.most()));
    if (radius > 0 && (most == 0 || (radius >= 1 && most * radius < LEAST_RADIUS))) {
      warnings.add(
          WarningCode.NOTHING_BLURRED,
          "The depth leaves the whole picture sharp: all of it is at or near the focus.");
    }
    return this;
  }

  @Override
  public Optional<DepthField> depth() {
    return Optional.of(field instanceof DepthAroundSubject around ? around.depth() : field);
  }

  @Override
  public float[][] radiusFractions(Region region) {
    float[][] rows = field.read(region).rows();
    float[][] matte = subject == null ? null : subject.read(region).rows();
    for (int j = 0; j < rows.length; j++) {
      float[] row = rows[j];
      for (int i = 0; i < row.length; i++) {
        row[i] =
            Math.abs(coc.defocus(row[i])) * (matte == null ? 1 : 1 - Subject.share(matte[j][i]));
      }
    }
    return rows;
  }

  @Override
  public void render(RenderContext context, DoubleConsumer revisedWork, Workers workers) {
    try (var store = new PixelStore()) {
      Subject held = subject == null ? null : new Subject(context, subject, store, workers);
      new DepthBlur(context, field, coc, held, store, workers)
          .run(layers -> revisedWork.accept(cost.work(layers)));
    }
  }
}
