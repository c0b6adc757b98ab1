package dev.defocus.engine;

import dev.defocus.engine.coarse.ResampledConvolution;
import dev.defocus.engine.direct.DirectConvolution;
import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.PlainLoops;
import dev.defocus.engine.loops.VectorModule;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.kernel.model.SeparableTerms;

/** Separable convolution of float planes. One instance serves all jobs. */
public final class Engine {
  private final Loops loops;
  private final FloatPool pool = new FloatPool();

  private Engine(Loops loops) {
    this.loops = loops;
  }

  /** The engine on the Vector API, or on plain loops if this JVM cannot run it well. */
  public static Engine fastest() {
    return new Engine(VectorModule.bestLoops());
  }

  public static Engine plain() {
    return new Engine(new PlainLoops("they were asked for"));
  }

  public String description() {
    return loops.description();
  }

  /** The width of the vectors in use, or 0 on plain loops. */
  public int vectorBits() {
    return loops.vectorBits();
  }

  /** Scratch planes, which callers may borrow too. */
  public FloatPool pool() {
    return pool;
  }

  /** About the most heap that {@link Plan#run} takes for each plane of a region. */
  public static long scratchBytes(int width, int height, int threads) {
    long margin = 64;
    long area = (width + margin) * (height + margin);
    return Float.BYTES
        * (2 * Math.min(area, ResampledConvolution.BLOCK_AREA)
            + Math.min(area, (long) threads * DirectConvolution.MAX_SUMS));
  }

  /** Decides how to convolve an image of the given size. */
  public Plan plan(SeparableTerms terms, int width, int height, Edge edge, Tolerance tolerance) {
    return new Planner(loops, pool, terms, width, height, edge).plan(tolerance);
  }
}
