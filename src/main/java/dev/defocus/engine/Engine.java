package dev.defocus.engine;

import dev.defocus.engine.coarse.Enlargement;
import dev.defocus.engine.coarse.PlainReduction;
import dev.defocus.engine.coarse.ShrinkFilter;
import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.PlainLoops;
import dev.defocus.engine.loops.VectorModule;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.Span;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.kernel.model.PointSpread;
import java.util.Optional;

/** Convolution of float planes. One instance serves all jobs. */
public final class Engine {
  private final Loops loops;
  private final Strategy strategy;
  private final FloatPool pool = new FloatPool();

  private Engine(Loops loops, Strategy strategy) {
    this.strategy = strategy;
    this.loops = loops;
  }

  /** The engine on the Vector API, or on plain loops if this JVM cannot run it well. */
  public static Engine fastest() {
    return new Engine(VectorModule.bestLoops(), Strategy.AUTO);
  }

  public static Engine plain() {
    return new Engine(new PlainLoops("they were asked for"), Strategy.AUTO);
  }

  /** An engine with exactly the same results, on loops that are slower but need no warm-up. */
  public Engine onPlainLoops() {
    return new Engine(loops.plain(), strategy);
  }

  /** The same loops under another strategy. */
  public Engine with(Strategy other) {
    return new Engine(loops, other);
  }

  public Strategy strategy() {
    return strategy;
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

  /** Decides how to convolve an image of the given size. */
  public Plan plan(PointSpread spread, int width, int height, Edge edge, Tolerance tolerance) {
    return new Planner(loops, pool, strategy, new Extent(width, height, edge))
        .plan(spread, tolerance);
  }

  /** Shrinks or enlarges a part of an image, or all of it. */
  public Resizer resizing(Extent image, Span across, Span down) {
    return Math.min(across.scale(), down.scale()) < 1
        ? new Enlargement(across, down, image, pool)
        : new PlainReduction(new ShrinkFilter(across), new ShrinkFilter(down), image, loops, pool);
  }

  /** What convolves and then shrinks at less cost than doing one after the other, if anything. */
  public Optional<Resizer> reduction(
      PointSpread spread, Extent image, Span across, Span down, Tolerance tolerance) {
    return new Planner(loops, pool, strategy, image)
        .reduction(spread, tolerance, new ShrinkFilter(across), new ShrinkFilter(down));
  }
}
