package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.light.Overlay;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Crop;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.lens.render.UniformPlan;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.Optional;

/** The sharp picture that lies on a padded result's backdrop, for one {@link OutputPass}. */
final class Inset {
  private final Region place;
  private final BlurSpec spec;
  private final Layout layout;
  private final UniformPlan mode;
  private final OutputPass pass;
  private final boolean vectors;

  /** The backdrop's spec and source plan say how the decoded picture is read and converted. */
  Inset(Region place, BlurSpec backdrop, SourcePlan source, PlanCache cache, Engine engine) {
    // Gains are worked out from the finished light, which is laid together as floats.
    BlurSpec alike =
        backdrop.dynamicRange() == DynamicRange.GAIN_MAP ? backdrop.inFloats() : backdrop;
    this.place = place;
    this.layout = alike.source().sized(place.width(), place.height()).with(alike.resultType());
    SourcePlan sharp = source.sharp(alike, layout);
    this.spec = sharp.spec();
    var resize = new Resize(spec.source(), Crop.whole(layout), spec.options().edge(), engine);
    this.mode = new UniformPlan(spec.source(), resize.area());
    this.pass = new OutputPass(spec, sharp, resize, cache, engine);
    this.vectors = engine.vectorBits() > 0;
  }

  /** The time that {@link #render} takes, counted in multiply-adds. */
  double work() {
    return pass.work(mode);
  }

  /** The most memory that it and the backdrop's pass hold at once, given that of the latter. */
  Footprint memoryWith(Footprint backdrop, int threads) {
    return Footprint.offHeap(layout.bytes()).plus(pass.memory(mode, threads).max(backdrop));
  }

  /** Resizes the picture into the store, and gives the step that lays it over the backdrop. */
  PixelOp render(Image decoded, PixelStore store, Workers workers) {
    Image picture = Image.blank(layout, store).with(spec.resultColour());
    MemoryLedger.step(
        pass.memory(mode, workers.threads()),
        () -> pass.run(mode, mode, decoded, picture, 0, Optional.empty(), _ -> {}, workers));
    return new Overlay(picture, place, vectors);
  }
}
