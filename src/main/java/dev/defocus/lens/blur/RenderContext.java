package dev.defocus.lens.blur;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.lens.grain.NoiseLoss;
import dev.defocus.lens.light.NoNegativeLight;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.Optional;

/**
 * The source, the result and the convolution plans of one rendering pass. A negative radius stands
 * for a point in front of the focus, where the aperture appears rotated by 180 degrees.
 */
public final class RenderContext {
  private final ConvolutionPlans plans;
  private final ConvolutionPlans inFront;
  private final Engine engine;
  private final SourceLight source;
  private final RenderTarget target;
  private final RowWriter writer;

  public RenderContext(
      ConvolutionPlans plans, Engine engine, SourceLight source, RenderTarget target) {
    this.plans = plans.copy();
    this.inFront = plans.rotated();
    this.engine = engine;
    this.source = source;
    this.target = target;
    RowWriter converting = target.writer(plans.colour(), engine.vectorBits() > 0);
    RowWriter storing = source.afterBlur().map(step -> step.before(converting)).orElse(converting);
    // An aperture has no negative weights, so any negative result is approximation error and is
    // clamped to 0. A round kernel may have negative weights on purpose.
    boolean floored =
        plans.spec().bokeh() instanceof Aperture
            && target.image().sampleType() == SampleType.FLOAT
            && source.isNeverNegative();
    this.writer = floored ? new NoNegativeLight(storing) : storing;
  }

  /** The memory that a context holds, which is a second plan for the whole radius. */
  public static Footprint memory(Plan plan) {
    return Footprint.heap((long) Float.BYTES * plan.size());
  }

  public Layout layout() {
    return plans.spec().source();
  }

  public Region whole() {
    return new Region(0, 0, layout().width(), layout().height());
  }

  /** The part of the picture that is wanted. Whatever is written outside it is dropped. */
  public Region area() {
    return target.area();
  }

  /** The number of planes that are blurred: the colours, and alpha if there is any. */
  public int channels() {
    return layout().channels().count();
  }

  public Edge edge() {
    return plans.spec().options().edge();
  }

  public double radius() {
    return plans.radius();
  }

  /** Whether the Vector API runs at speed. */
  public boolean hasVectors() {
    return engine.vectorBits() > 0;
  }

  public FloatPool pool() {
    return engine.pool();
  }

  /** The plan for the radius that was asked for. */
  public Plan plain() {
    return plans.plain();
  }

  /** The same for a smaller radius. */
  public Plan plain(double radius) {
    return plans.plan(radius);
  }

  /** The plan for light that will be divided by its blurred weight. */
  public Plan weighted(double radius) {
    return side(radius).weighted(Math.abs(radius));
  }

  /** The plan for a quick, smooth local average. */
  public Plan averaging(double radius) {
    return plans.averaging(radius);
  }

  /** The source's light for what stays sharp. */
  public RowReader light() {
    return source.plain();
  }

  /**
   * The light that a blur of this radius spreads. Its highlights are restored unless the plan
   * leaves the picture sharp.
   */
  public RowReader light(double radius, Plan plan) {
    return plan.isIdentity() ? source.plain() : source.forRadius(Math.abs(radius));
  }

  /** The light with its highlights fully restored, or empty if no light can exceed white. */
  public Optional<RowReader> lightAboveWhite() {
    return hasLightAboveWhite() || plans.spec().options().highlights().strength() > 0
        ? Optional.of(source.forRadius(radius()))
        : Optional.empty();
  }

  /** Whether the source itself can hold light above white. */
  public boolean hasLightAboveWhite() {
    return plans.spec().sourcePeak() > 1;
  }

  public boolean mayExceedWhite(Region region) {
    return hasLightAboveWhite() || source.brightens(region);
  }

  /** Where a renderer notes how much noise it takes from each pixel, if the job has grain. */
  public Optional<NoiseLoss> noiseLoss() {
    return target.noiseLoss();
  }

  /** Light that has one opaque sRGB colour, given as 0xRRGGBB, everywhere. */
  public RowReader paint(int srgb) {
    float[] colour = plans.colour().lightOf(srgb);
    return (_, _, length, planes, at) -> {
      for (int c = 0; c < channels(); c++) {
        Arrays.fill(planes[c], at, at + length, c < colour.length ? colour[c] : 1);
      }
    };
  }

  public RowWriter writer() {
    return writer;
  }

  /** Blurs a region uniformly and writes it to the result. */
  public void blur(double radius, Region region, Workers workers) {
    Plan plan = side(radius).plan(Math.abs(radius));
    Optional<Image> stored = source.stored();
    Region wanted = region.within(area());
    if (plan.isIdentity()
        && stored.filter(target::takesValuesOf).isPresent()
        && plans.colour().keepsValues()) {
      target.copy(stored.get(), wanted);
    } else {
      plan.run(channels(), light(radius, plan), wanted, writer, workers);
    }
  }

  /** Writes the whole result through a resizer, which may blur as well. */
  public void resize(Resizer resizer, Workers workers) {
    resizer.run(channels(), source.plain(), writer, workers);
  }

  private ConvolutionPlans side(double radius) {
    return radius < 0 ? inFront : plans;
  }
}
