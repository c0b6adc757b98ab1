package dev.defocus.lens.render;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.work.Footprint;

/** The cost of a mode that a {@link DepthRenderer} renders, wherever its depths come from. */
interface DepthOfFieldPlan extends ModePlan {
  /** How many layers of a depth of field commonly reach a tile. */
  double USUAL_LAYERS = 4;

  BlurSpec spec();

  Region area();

  @Override
  default double work(ConvolutionPlans plans) {
    return new LayerCost(spec(), area()).guessWork(USUAL_LAYERS, plans.plain());
  }

  @Override
  default boolean revisesWork() {
    return true;
  }

  @Override
  default Footprint memory(ConvolutionPlans plans, int threads) {
    return new LayerCost(spec(), area()).depthMemory(plans.plain(), threads);
  }
}
