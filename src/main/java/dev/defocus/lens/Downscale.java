package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.Reduction;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.engine.plane.Span;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.lens.light.LightReader;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;

/** Shrinks a picture of the source's size to the result's, in linear light. */
final class Downscale {
  private final int channels;
  private final boolean needed;
  private final boolean vectors;
  private final Reduction reduction;

  Downscale(Layout from, Layout to, Edge edge, Engine engine) {
    this.channels = from.channels().count();
    this.needed = to.pixels() < from.pixels();
    this.vectors = engine.vectorBits() > 0;
    this.reduction =
        engine.shrinking(
            new Extent(from.width(), from.height(), edge),
            Span.whole(from.width(), to.width()),
            Span.whole(from.height(), to.height()));
  }

  boolean isNeeded() {
    return needed;
  }

  Reduction reduction() {
    return reduction;
  }

  /** The time that it takes, counted in multiply-adds. */
  double work() {
    return needed ? channels * reduction.work() : 0;
  }

  Footprint memory(int threads) {
    return Footprint.heap(reduction.scratchBytes(channels, threads));
  }

  void run(Image large, RowWriter into, Workers workers) {
    reduction.run(
        channels, new LightReader(large, large.colour().curves(), vectors), into, workers);
  }
}
