package dev.defocus.kernel.model;

import dev.defocus.diagnostics.BadRequestException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A circularly symmetric kernel of no particular size.
 *
 * @param scale the argument of the function at the kernel's radius
 * @param support the argument beyond which the kernel is cut off
 * @param target the shape that the function approximates, where there is one
 */
public record Kernel(RadialFunction function, double scale, double support, @Nullable Shape target)
    implements Bokeh {
  /** The share of its peak at which a kernel with no edge of its own is cut off. */
  static final double FADED = 1e-4;

  /** A kernel whose radius is where its edge passes half of the target's full brightness. */
  public static Kernel withHalfBrightRadius(RadialFunction function, Shape target) {
    double half = Math.min(0.5, 0.75 * function.peak(target.support()));
    return new Kernel(
        function, function.lastFallThrough(half, target.support()), target.support(), target);
  }

  public List<Component> components() {
    return function.components();
  }

  @Override
  public SeparableTerms spread(double radius, double aspect) {
    return SampledKernel.of(this, radius, aspect).terms();
  }

  @Override
  public double extent() {
    return support / scale;
  }

  @Override
  public Kernel turned() {
    return this;
  }

  @Override
  public Object key() {
    return this;
  }

  /** One weighted component alone, at the same size. */
  public Kernel only(int component) {
    int count = components().size();
    if (component >= count) {
      throw new BadRequestException(
          "component",
          "component must be from 0 to "
              + (count - 1)
              + " for this kernel, not "
              + component
              + ".");
    }
    return new Kernel(
        new RadialFunction(List.of(components().get(component))), scale, support, null);
  }

  /** How far the function is from its target, measured afresh. */
  public Optional<Ripple> ripple() {
    return Optional.ofNullable(target).map(shape -> Ripple.measure(function, shape));
  }
}
