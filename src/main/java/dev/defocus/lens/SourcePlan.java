package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.ImageLight;
import dev.defocus.lens.blur.SourceLight;
import dev.defocus.lens.highlights.RestoredLight;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;

/** How the decoded picture is brought to the size at which it is blurred. */
interface SourcePlan {
  /** The spec, whose source has the size at which the picture is blurred. */
  BlurSpec spec();

  /** The plan for the same decoded picture when it is not blurred, and ends at the given size. */
  SourcePlan sharp(BlurSpec colours, Layout size);

  /** The pixels to whose outlines a map is fitted. Any that are made here stay in the store. */
  Image guide(Image decoded, PixelStore store, Workers workers);

  /** The light for one pass. */
  SourceLight light(Image decoded, ConvolutionPlans plans, PixelStore store, Workers workers);

  /** The memory that {@link #guide} takes and keeps. */
  Footprint guideMemory(int threads);

  /** The memory that {@link #light} takes and keeps. */
  Footprint lightMemory(int threads);

  /** The time that {@link #light} takes, counted in multiply-adds. */
  double work();

  /** The picture is blurred at the size that it has. */
  record FullSize(BlurSpec spec, Engine engine) implements SourcePlan {
    @Override
    public SourcePlan sharp(BlurSpec colours, Layout size) {
      return new FullSize(colours.sharp(spec.source()), engine);
    }

    @Override
    public Image guide(Image decoded, PixelStore store, Workers workers) {
      return decoded;
    }

    @Override
    public SourceLight light(
        Image decoded, ConvolutionPlans plans, PixelStore store, Workers workers) {
      return new ImageLight(decoded, plans, spec.radius(), engine.vectorBits() > 0, workers);
    }

    @Override
    public Footprint guideMemory(int threads) {
      return Footprint.NONE;
    }

    @Override
    public Footprint lightMemory(int threads) {
      return Footprint.heap(RestoredLight.bytes(spec.source(), spec.options().highlights()));
    }

    @Override
    public double work() {
      return 0;
    }
  }
}
