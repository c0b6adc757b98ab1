package dev.defocus.web;

import dev.defocus.kernel.Component;
import dev.defocus.kernel.KernelSpec;
import dev.defocus.kernel.PublishedDiscs;
import dev.defocus.kernel.RadialFunction;
import java.util.ArrayList;
import java.util.List;

/** Reads the parameters that all kernel and blur routes share. */
final class KernelBinder {
  static final double MAX_RADIUS = 1000;

  private static final int MAX_OWN_COMPONENTS = 16;
  private static final double MAX_COEFFICIENT = 1e12;

  /** The values of {@code kernel}. */
  enum Name {
    DISC,
    NIEMITALO
  }

  private KernelBinder() {}

  static double radius(Parameters given) {
    return given.get("radius", Values.number(0, MAX_RADIUS)).orElse(16.0);
  }

  static double aspect(Parameters given) {
    return given.get("aspect", Values.number(0.25, 4)).orElse(1.0);
  }

  static KernelSpec kernel(Parameters given) {
    given.allowOneOf("kernel", "coefficients");
    Name name = given.get("kernel", Values.word(Name.class)).orElse(Name.DISC);
    if (given.has("coefficients")) {
      return own(given);
    }
    given.rejectUnused("without coefficients", "scale", "support");
    return new KernelSpec.Published(
        given
            .get("components", Values.integer(1, PublishedDiscs.MAX_COMPONENTS))
            .orElse(name == Name.DISC ? 6 : 5));
  }

  private static KernelSpec own(Parameters given) {
    given.rejectUnused("with coefficients", "components");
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
