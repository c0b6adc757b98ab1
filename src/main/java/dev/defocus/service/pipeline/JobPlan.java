package dev.defocus.service.pipeline;

/** The plan of a blur job. */
public sealed interface JobPlan extends CostedPlan permits PicturePlan, AnimationPlan {
  /**
   * The work to check against the limit before decoding, as {@link BlurPlan#leastWork} explains.
   */
  double leastWork();

  /** The stages of the first picture, which has the layouts and formats of all. */
  PicturePlan first();

  /** The number of pictures that are blurred. */
  int frames();
}
