package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.Span;
import dev.defocus.image.Coverage;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.ImageLight;
import dev.defocus.lens.blur.ShrunkLight;
import dev.defocus.lens.blur.SourceLight;
import dev.defocus.lens.highlights.RestoredLight;
import dev.defocus.lens.light.LightPlanes;
import dev.defocus.lens.light.LightReader;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;

/** Shrinks the decoded picture to a draft's working size. */
final class DraftSource implements SourcePlan {
  private final BlurSpec spec;
  private final Layout decodedSize;
  private final Coverage coverage;
  private final Engine engine;
  private final Resizer reduction;
  private final boolean vectors;

  /** How many decoded pixels lie along a side of one working pixel. */
  private final double scale;

  /** The spec is that of the working size. */
  DraftSource(BlurSpec spec, Layout decoded, Coverage coverage, Engine engine) {
    Layout working = spec.source();
    this.spec = spec;
    this.decodedSize = decoded;
    this.coverage = coverage;
    this.engine = engine;
    this.vectors = engine.vectorBits() > 0;
    this.scale = Math.sqrt(coverage.width() * coverage.height() / working.pixels());
    this.reduction =
        engine.resizing(
            new Extent(decoded.width(), decoded.height(), spec.options().edge()),
            new Span(coverage.left(), coverage.width(), working.width()),
            new Span(coverage.top(), coverage.height(), working.height()));
  }

  @Override
  public BlurSpec spec() {
    return spec;
  }

  @Override
  public SourcePlan sharp(BlurSpec colours, Layout size) {
    Layout working = spec.source().sized(size.width(), size.height());
    return new DraftSource(colours.sharp(working), decodedSize, coverage, engine);
  }

  private boolean hasMap() {
    return spec.options().mode() instanceof BlurMode.Mapped;
  }

  @Override
  public Image guide(Image decoded, PixelStore store, Workers workers) {
    if (!hasMap()) {
      return decoded;
    }
    Image guide = decoded.blankLike(spec.source(), store);
    List<ToneCurve> curves = decoded.colour().curves();
    reduction.run(
        channels(),
        new LightReader(decoded, curves, vectors),
        new LightWriter(guide, curves, List.of(), vectors),
        workers);
    return guide;
  }

  @Override
  public SourceLight light(
      Image decoded, ConvolutionPlans plans, PixelStore store, Workers workers) {
    var full = new ImageLight(decoded, plans, scale * spec.radius(), vectors, workers);
    return new ShrunkLight(full, spec, reduction, scale, store, workers);
  }

  @Override
  public Footprint guideMemory(int threads) {
    return hasMap()
        ? new Footprint(reduction.scratchBytes(channels(), threads), spec.source().bytes())
        : Footprint.NONE;
  }

  @Override
  public Footprint lightMemory(int threads) {
    return new Footprint(
        RestoredLight.bytes(decodedSize, spec.options().highlights())
            + reduction.scratchBytes(channels(), threads),
        ShrunkLight.copies(spec) * LightPlanes.bytes(spec.source()));
  }

  @Override
  public double work() {
    return (ShrunkLight.copies(spec) + (hasMap() ? 1 : 0)) * channels() * reduction.work();
  }

  private int channels() {
    return decodedSize.channels().count();
  }
}
