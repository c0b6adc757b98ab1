package dev.defocus.options;

import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.kernel.PublishedDiscs;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.RadialFunction;
import dev.defocus.kernel.model.Shape;
import dev.defocus.lens.optics.Radius;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** Reads the parameters that all kernel and blur routes share. */
public final class KernelBinder {
  static final List<String> NAMES =
      List.of(
          "radius",
          "aspect",
          "kernel",
          "components",
          "transition",
          "ringWeight",
          "method",
          "profile",
          "coefficients",
          "scale",
          "support");

  public static final double MAX_RADIUS = Radius.MOST_PIXELS;
  static final int MAX_OWN_COMPONENTS = 16;

  private static final int DEFAULT_PUBLISHED_COMPONENTS = 5;
  private static final double MAX_COEFFICIENT = 1e12;
  private static final String[] DESIGN_ONLY = {"transition", "ringWeight", "method"};

  /** The values of {@code kernel}. */
  public enum Name {
    DISC,
    NIEMITALO,
    RING,
    BUBBLE,
    SOFT,
    GAUSSIAN
  }

  private KernelBinder() {}

  public static double radius(Parameters given) {
    return given.get("radius", Values.number(0, MAX_RADIUS)).orElse(16.0);
  }

  public static double aspect(Parameters given) {
    return given.get("aspect", KernelBinder::aspect).orElse(1.0);
  }

  private static double aspect(String text) {
    if (text.matches("[\\d.]+ ?[:/x] ?[\\d.]+")) {
      throw new Values.Invalid(
          "a number from 0.25 to 4",
          text,
          " It makes the bokeh oval. For a picture of those proportions, send width, height and"
              + " fit=cover.");
    }
    return Values.number(0.25, 4).apply(text);
  }

  static double transition(Parameters given) {
    return given.get("transition", Values.number(0.05, 1)).orElse(Shape.DEFAULT_TRANSITION);
  }

  /** Reads a round kernel. The result is valid only if nothing was rejected. */
  static KernelSpec kernel(Parameters given) {
    Name name = given.get("kernel", Values.word(Name.class)).orElse(Name.DISC);
    if (given.has("coefficients")) {
      return own(given);
    }
    given.rejectUnused("without coefficients", "scale", "support");
    if (given.has("profile")) {
      return design(given, transition -> profile(given, transition));
    }
    return switch (name) {
      case DISC -> design(given, Shape::disc);
      case RING -> design(given, Shape::ring);
      case BUBBLE -> design(given, Shape::bubble);
      case SOFT -> design(given, Shape::soft);
      case NIEMITALO -> {
        given.rejectUnused("on kernel=niemitalo, whose design is fixed", DESIGN_ONLY);
        yield new KernelSpec.Published(
            given
                .get("components", Values.integer(1, PublishedDiscs.MAX_COMPONENTS))
                .orElse(DEFAULT_PUBLISHED_COMPONENTS));
      }
      case GAUSSIAN -> {
        rejectDesign(given, "on kernel=gaussian, which is exact with one component");
        yield new KernelSpec.Gaussian();
      }
    };
  }

  private static Design design(Parameters given, DoubleFunction<Shape> shape) {
    return new Design(
        shape.apply(transition(given)),
        given
            .get("components", Values.integer(1, Design.MAX_COMPONENTS))
            .orElse(Design.DEFAULT_COMPONENTS),
        given.get("ringWeight", Values.number(1, 1000)).orElse(Design.DEFAULT_RING_WEIGHT),
        given.get("method", Values.word(Design.Method.class)).orElse(Design.Method.EQUIRIPPLE));
  }

  private static Shape profile(Parameters given, double transition) {
    List<Double> points =
        given.get("profile", Values.numbers(2, 256, -1e6, 1e6)).orElse(List.of(1.0, 1.0));
    if (points.getLast() == 0) {
      given.rejectUnused("on a profile that ends at 0", "transition");
    }
    try {
      return Shape.profile(points, transition);
    } catch (BadRequestException e) {
      e.violations().forEach(fault -> given.reject(fault.parameter(), fault.detail()));
      return Shape.disc(transition);
    }
  }

  private static void rejectDesign(Parameters given, String when) {
    given.rejectUnused(when, "components");
    given.rejectUnused(when, DESIGN_ONLY);
  }

  private static KernelSpec own(Parameters given) {
    rejectDesign(given, "with coefficients");
    return new KernelSpec.Own(
        new RadialFunction(given.get("coefficients", KernelBinder::components).orElse(List.of())),
        given.get("scale", Values.number(1e-6, 1e6)).orElse(1.0),
        given.get("support", Values.number(1e-6, 1e6)).orElse(null));
  }

  private static List<Component> components(String text) {
    List<Double> numbers =
        Values.numbers(4, 4 * MAX_OWN_COMPONENTS, -MAX_COEFFICIENT, MAX_COEFFICIENT).apply(text);
    if (numbers.size() % 4 != 0) {
      throw new Values.Invalid(
          "4 numbers for each component (envelope, frequency, cosine, sine)",
          text,
          " That is " + numbers.size() + ".");
    }
    List<Component> components = new ArrayList<>();
    for (int i = 0; i < numbers.size(); i += 4) {
      if (numbers.get(i) < 0) {
        throw new Values.Invalid(
            "components whose envelope is 0 or more",
            text,
            " The formula has the minus sign already: exp(-envelope x^2).");
      }
      components.add(
          new Component(
              numbers.get(i), numbers.get(i + 1), numbers.get(i + 2), numbers.get(i + 3)));
    }
    return components;
  }
}
