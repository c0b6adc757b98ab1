package dev.defocus.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.defocus.kernel.designer.Designer;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.RadialFunction;
import dev.defocus.kernel.model.Ripple;
import dev.defocus.kernel.model.Shape;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The built-in shapes at their usual settings, designed ahead so that nobody waits for them. */
public final class StockDesigns {
  static final String RESOURCE = "stock-designs.tsv";

  private static final Map<String, DoubleFunction<Shape>> SHAPES =
      new TreeMap<>(
          Map.of(
              "disc",
              Shape::disc,
              "ring",
              Shape::ring,
              "bubble",
              Shape::bubble,
              "soft",
              Shape::soft));

  private static final String HEADER =
      "# shape, ringWeight, components, pass ripple, stop ripple, then each component's envelope,"
          + " frequency, cosine and sine\n";

  /** A finished design, with the ripple that it had when it was made. */
  public record Entry(Design design, RadialFunction function, Ripple ripple) {}

  private StockDesigns() {}

  public static List<Entry> load() {
    try (InputStream resource = requireNonNull(StockDesigns.class.getResourceAsStream(RESOURCE))) {
      return new String(resource.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(StockDesigns::parse)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Designs them all afresh, as the text of the resource. */
  static String generate() {
    var text = new StringBuilder(HEADER);
    for (String shape : SHAPES.keySet()) {
      for (double ringWeight :
          shape.equals("disc")
              ? List.of(1.0, Design.DEFAULT_RING_WEIGHT)
              : List.of(Design.DEFAULT_RING_WEIGHT)) {
        for (int components = 1; components <= Design.MAX_COMPONENTS; components++) {
          Design design = design(shape, ringWeight, components);
          RadialFunction function = Designer.design(design);
          Ripple ripple = Ripple.measure(function, design.target());
          text.append(
              String.format(
                  Locale.ROOT,
                  "%s\t%.0f\t%d\t%.4g\t%.4g",
                  shape,
                  ringWeight,
                  components,
                  ripple.pass(),
                  ripple.stop()));
          for (Component c : function.components()) {
            DoubleStream.of(c.envelope(), c.frequency(), c.cosine(), c.sine())
                .forEach(number -> text.append('\t').append(number));
          }
          text.append('\n');
        }
      }
    }
    return text.toString();
  }

  private static Entry parse(String line) {
    String[] fields = line.split("\t", -1);
    double[] numbers = Arrays.stream(fields).skip(1).mapToDouble(Double::parseDouble).toArray();
    List<Component> components =
        IntStream.iterate(4, i -> i < numbers.length, i -> i + 4)
            .mapToObj(
                i -> new Component(numbers[i], numbers[i + 1], numbers[i + 2], numbers[i + 3]))
            .toList();
    return new Entry(
        design(fields[0], numbers[0], (int) numbers[1]),
        new RadialFunction(components),
        new Ripple(numbers[2], numbers[3]));
  }

  private static Design design(String shape, double ringWeight, int components) {
    return new Design(
        requireNonNull(SHAPES.get(shape)).apply(Shape.DEFAULT_TRANSITION),
        components,
        ringWeight,
        Design.Method.EQUIRIPPLE);
  }
}
