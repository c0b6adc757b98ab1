package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Channels;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.light.Samples;
import java.util.Optional;

/**
 * The top of a camera's tone curve, which squeezes the brightest stops into the last levels below
 * white. It is undone before the blur and applied again after it, so sharp pixels and flat areas
 * keep their values.
 *
 * <p>All of a pixel's channels are scaled by one factor, which depends on how near to white the
 * pixel is. A bright colour therefore keeps its hue, and gains little.
 *
 * @param peak the light that white stands for, in multiples of white
 */
record Shoulder(float peak, Channels channels, ShoulderLoops loops) implements PixelOp {
  /** The light at which the curve starts to bend. */
  static final float KNEE = 0.65f;

  /** An overcast sky is about this much brighter than white in a picture of what lies under it. */
  static final float SKY = 6;

  /** A lower peak changes no pixel by more than a level or two. */
  private static final float LEAST_PEAK = 1.05f;

  /**
   * The shoulder that a picture shows signs of. Light far above white piles up in the top levels,
   * where white paint spreads over many. It also bleeds past its edges, which drawn lettering does
   * not.
   */
  static Optional<Shoulder> of(Clipping clipping, boolean vectors) {
    float evidence =
        Samples.ramp(clipping.piledShare(), 0.15, 0.6)
            * Samples.ramp(clipping.bleedingShare(), 0.3, 0.55);
    float peak = Samples.mix(1, SKY, evidence);
    return peak < LEAST_PEAK
        ? Optional.empty()
        : Optional.of(new Shoulder(peak, clipping.layout().channels(), ShoulderLoops.of(vectors)));
  }

  /** The curve is KNEE + over / (1 + bend * over), for light that is {@code over} the knee. */
  private float bend() {
    return 1 / (1 - KNEE) - 1 / (peak - KNEE);
  }

  /** A reader of the light from before the curve. The inverse has the same form. */
  RowReader undoneIn(RowReader light) {
    var inverse = new ShoulderLoops.Curve(-bend(), 1 - KNEE);
    return (x, y, length, planes, at) -> {
      light.read(x, y, length, planes, at);
      loops.apply(inverse, channels, planes, at, at + length);
    };
  }

  /** Applies the curve. Light beyond the peak stays above white, in proportion. */
  @Override
  public void apply(int x, int y, int length, float[][] planes, int at) {
    loops.apply(new ShoulderLoops.Curve(bend(), peak - KNEE), channels, planes, at, at + length);
  }
}
