package dev.defocus.lens;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Engine;
import dev.defocus.engine.Strategy;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.kernel.Apertures;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.Polygon;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.Shape;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.optics.Radius;
import dev.defocus.testing.Pictures;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs the lens for tests. */
public final class Blurs {
  public static final Kernels KERNELS = new Kernels();
  public static final Kernel DISC = KERNELS.resolve(Design.disc());
  public static final Engine FASTEST = Engine.fastest();

  /** Each kind of loops under each strategy. */
  public static final List<Engine> ENGINES =
      Stream.of(FASTEST, Engine.plain())
          .flatMap(
              engine -> Stream.of(engine.with(Strategy.DIRECT), engine.with(Strategy.SPECTRAL)))
          .toList();

  public static final List<KernelSpec> STOCK =
      Stream.of(Shape.disc(0.2), Shape.ring(0.2), Shape.bubble(0.2), Shape.soft(0.2))
          .<KernelSpec>map(shape -> new Design(shape, 6, 30, Design.Method.EQUIRIPPLE))
          .toList();

  /** Lopsided every way, so that no flip or turn of it is the same. */
  public static final Aperture PENTAGON = Apertures.of(new Polygon(5, 0, 11), 0.2);

  private Blurs() {}

  public static Image blur(
      Image source, Image map, BlurMode mode, Bokeh bokeh, BlurOptions options, Workers workers) {
    return blur(FASTEST, source, map, mode, bokeh, options, workers);
  }

  public static Image blur(
      Engine engine,
      Image source,
      Image map,
      BlurMode mode,
      Bokeh bokeh,
      BlurOptions options,
      Workers workers) {
    Image result = Pictures.blank(source.layout()).with(source.colour());
    List<MapImage> maps =
        map == null ? List.of() : List.of(new MapImage(map, MapScale.of(map.sampleType())));
    render(new Lens(engine), source, maps, bokeh, options.with(mode), result, workers);
    return result;
  }

  public static BlurOptions options(double radius, double aspect, Double gamma, Edge edge) {
    return new BlurOptions(
        new BlurMode.Uniform(), new Radius.Absolute(radius), aspect, gamma, edge, Highlights.NONE);
  }

  public static BlurOptions options(double radius) {
    return options(radius, 1, null, Edge.MIRROR);
  }

  public static Image blur(Image source, double radius) {
    return blur(source, DISC, options(radius));
  }

  public static Image blur(Image source, Bokeh bokeh, BlurOptions options) {
    return blur(FASTEST, source, bokeh, options, Workers.SERIAL);
  }

  public static Image blur(
      Engine engine, Image source, Bokeh bokeh, BlurOptions options, Workers workers) {
    Image result = Pictures.blank(source.layout()).with(source.colour());
    render(new Lens(engine), source, List.of(), bokeh, options, result, workers);
    return result;
  }

  public static void render(
      Lens lens,
      Image source,
      List<MapImage> maps,
      Bokeh bokeh,
      BlurOptions options,
      Image result,
      Workers workers) {
    var spec =
        new BlurSpec(
            source.layout(), source.colour(), result.sampleType(), result.colour(), bokeh, options);
    try (var store = new PixelStore()) {
      lens.plan(spec, Framing.NONE)
          .prepare(source, maps, Optional.empty(), store, new Warnings(), workers)
          .render(result, 0, _ -> {});
    }
  }

  /** The default disc, from sRGB to 8-bit sRGB. */
  public static BlurSpec plainDisc(Layout layout, BlurOptions options) {
    return new BlurSpec(
        layout, ColourEncoding.SRGB, SampleType.BYTE, ColourEncoding.SRGB, DISC, options);
  }
}
