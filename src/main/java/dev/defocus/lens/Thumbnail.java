package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.Span;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.lens.colour.SrgbRendition;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The plan for an opaque 8-bit sRGB copy of a picture at another size, such as a model takes. The
 * copy may have other proportions than the picture.
 */
public final class Thumbnail {
  private final Layout source;
  private final Layout resized;
  private final Resizer resizer;
  private final boolean vectors;

  /**
   * A second step if one side shrinks and the other grows, because the filter for enlarging would
   * alias along the side that shrinks.
   */
  private final @Nullable Thumbnail enlargement;

  Thumbnail(Layout source, int width, int height, Engine engine) {
    boolean shrinks = width < source.width() || height < source.height();
    this.source = source;
    this.resized =
        new Layout(
            shrinks ? Math.min(width, source.width()) : width,
            shrinks ? Math.min(height, source.height()) : height,
            Channels.RGB,
            SampleType.BYTE);
    this.resizer =
        engine.resizing(
            new Extent(source.width(), source.height(), Edge.MIRROR),
            new Span(0, source.width(), resized.width()),
            new Span(0, source.height(), resized.height()));
    this.vectors = engine.vectorBits() > 0;
    this.enlargement =
        resized.equals(resized.sized(width, height))
            ? null
            : new Thumbnail(resized, width, height, engine);
  }

  public Layout layout() {
    return enlargement == null ? resized : enlargement.layout();
  }

  /** The time that it takes, counted in multiply-adds. */
  public double work() {
    return source.channels().count() * resizer.work()
        + (enlargement == null ? 0 : enlargement.work());
  }

  /** The most memory that {@link #render} holds at once, its result included. */
  public Footprint memory(int threads) {
    var scratch = Footprint.heap(resizer.scratchBytes(source.channels().count(), threads));
    return Footprint.offHeap(resized.bytes())
        .plus(enlargement == null ? scratch : scratch.max(enlargement.memory(threads)));
  }

  /** With {@code ignoresAlpha}, transparent pixels show the colour that they store. */
  public Image render(Image picture, boolean ignoresAlpha, PixelStore store, Workers workers) {
    Image result = Image.blank(resized, store);
    var rendition = new SrgbRendition(picture, ignoresAlpha, vectors);
    resizer.run(source.channels().count(), rendition.reader(), rendition.writer(result), workers);
    return enlargement == null
        ? result
        : store.replace(result, enlargement.render(result, ignoresAlpha, store, workers));
  }
}
