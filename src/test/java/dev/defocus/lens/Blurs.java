package dev.defocus.lens;

import dev.defocus.engine.Edge;
import dev.defocus.engine.Engine;
import dev.defocus.image.Image;
import dev.defocus.kernel.Design;
import dev.defocus.kernel.Kernel;
import dev.defocus.kernel.Kernels;
import dev.defocus.testing.Pictures;
import dev.defocus.work.Workers;

/** Runs the lens for tests. */
final class Blurs {
  static final Kernels KERNELS = new Kernels();
  static final Kernel DISC = KERNELS.resolve(Design.disc());
  static final Engine FASTEST = Engine.fastest();

  private Blurs() {}

  static Optics optics(double radius, double aspect, Double gamma, Edge edge) {
    return new Optics(new Radius.Absolute(radius), aspect, gamma, edge);
  }

  static Optics optics(double radius) {
    return optics(radius, 1, null, Edge.MIRROR);
  }

  static Image blur(Image source, double radius) {
    return blur(source, DISC, optics(radius));
  }

  static Image blur(Image source, Kernel kernel, Optics optics) {
    return blur(FASTEST, source, kernel, optics, Workers.SERIAL);
  }

  static Image blur(Engine engine, Image source, Kernel kernel, Optics optics, Workers workers) {
    Image result = Pictures.blank(source.layout()).with(source.colour());
    new Lens(engine).blur(source, kernel, optics, result, workers);
    return result;
  }
}
