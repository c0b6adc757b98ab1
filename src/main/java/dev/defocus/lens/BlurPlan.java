package dev.defocus.lens;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.render.Renderer;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** How one picture will be rendered. Its cost is known before any pixel is decoded. */
public sealed interface BlurPlan permits ImagePlan, MapViewPlan {
  /** The time that rendering will take, counted in multiply-adds. */
  double work();

  /**
   * The work to check against the limit before decoding. A mode that renders in layers counts at
   * most a uniform blur here, and is checked again once its layers are known.
   */
  double leastWork();

  /** The memory that preparing and rendering take besides the source, its maps and the result. */
  Footprint memory(int threads);

  /** The size of the {@link #blankResult}, with any gain map. */
  long resultBytes();

  /** A black image for {@link Prepared#render} to fill. */
  Image blankResult(PixelStore store);

  /**
   * Interprets the maps, and gives every warning that this blur has. Nothing is blurred yet. The
   * store must stay open until the rendering is done.
   *
   * @param face where an automatic focus goes, if a face was found
   */
  Prepared prepare(
      Image source,
      List<MapImage> maps,
      Optional<Focus.AtPoint> face,
      PixelStore store,
      Warnings warnings,
      Workers workers);

  /** A plan with its source and maps. */
  final class Prepared {
    private final Renderer renderer;
    private final Rendering rendering;

    Prepared(Renderer renderer, Rendering rendering) {
      this.renderer = renderer;
      this.rendering = rendering;
    }

    /** The point that is focused on, if the focus is given by one. */
    public Optional<Focus.AtPoint> focus() {
      return renderer.focus();
    }

    /**
     * Fills the result.
     *
     * @param frame its number in an animation, from 0, which gives each frame a grain of its own
     * @param revisedWork takes the true {@link BlurPlan#work} once the layers are known, and may
     *     throw
     */
    public void render(Image result, int frame, DoubleConsumer revisedWork) {
      rendering.run(result, frame, revisedWork);
    }

    /** What {@link #render} does. */
    @FunctionalInterface
    interface Rendering {
      void run(Image result, int frame, DoubleConsumer revisedWork);
    }
  }
}
