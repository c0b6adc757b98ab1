package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.engine.plane.Span;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.light.LightReader;
import dev.defocus.lens.optics.Crop;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Optional;

/** Crops a picture of the source's size and scales it to the result's, in linear light. */
final class Resize {
  /** How many pixels beyond a crop the spline for enlarging reads. */
  private static final int LEAST_MARGIN = 2;

  private final int channels;
  private final boolean scales;
  private final boolean vectors;
  private final Span across;
  private final Span down;
  private final Region area;
  private final Resizer resizer;

  Resize(Layout from, Crop crop, Edge edge, Engine engine) {
    this.channels = from.channels().count();
    this.scales = !crop.keepsScaleOf(from);
    this.vectors = engine.vectorBits() > 0;
    this.across = crop.across(from);
    this.down = crop.down(from);
    Range columns = pixelsRead(across, from.width(), edge);
    Range rows = pixelsRead(down, from.height(), edge);
    this.area = new Region(columns.first, rows.first, columns.count, rows.count);
    this.resizer = engine.resizing(new Extent(from.width(), from.height(), edge), across, down);
  }

  private record Range(int first, int count) {}

  private Range pixelsRead(Span span, int pixels, Edge edge) {
    double margin = scales ? Math.max(LEAST_MARGIN, span.scale() / 2 + 1) : 0;
    int first = (int) Math.floor(span.start() - margin);
    int end = (int) Math.ceil(span.start() + span.length() + margin);
    if (edge == Edge.WRAP && (first < 0 || end > pixels)) {
      return new Range(0, pixels);
    }
    return new Range(Math.max(0, first), Math.min(pixels, end) - Math.max(0, first));
  }

  /** Whether the scale changes. If it does not, the {@link #area} is the result. */
  boolean scales() {
    return scales;
  }

  /** The result's columns, in the source's pixels. */
  Span across() {
    return across;
  }

  /** The result's rows, in the source's pixels. */
  Span down() {
    return down;
  }

  boolean enlarges() {
    return Math.min(across.scale(), down.scale()) < 1;
  }

  /** The pixels of the source that the result depends on. No others need to be blurred. */
  Region area() {
    return area;
  }

  /** The layout of a picture that holds the {@link #area}. */
  Layout areaOf(Layout source) {
    return source.sized(area.width(), area.height());
  }

  /** What resizes the source itself, without a blur. */
  Resizer resizer() {
    return resizer;
  }

  /** What blurs uniformly and shrinks in one step, if any such step is accurate enough. */
  Optional<Resizer> fusedWith(ConvolutionPlans plans) {
    return plans.reduction(across, down);
  }

  /** The time that it takes, counted in multiply-adds. */
  double work() {
    return scales ? channels * resizer.work() : 0;
  }

  Footprint memory(int threads) {
    return Footprint.heap(resizer.scratchBytes(channels, threads));
  }

  /** Resizes a picture that holds the {@link #area}. */
  void run(Image rendered, RowWriter into, Workers workers) {
    var light = new LightReader(rendered, rendered.colour().curves(), vectors);
    resizer.run(
        channels,
        (x, y, length, planes, at) -> light.read(x - area.x(), y - area.y(), length, planes, at),
        into,
        workers);
  }
}
