package dev.defocus.service.pipeline;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.Output;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.Lens;
import dev.defocus.lens.MapImage;
import dev.defocus.lens.PlannedBlur;
import dev.defocus.lens.optics.Setup;
import dev.defocus.lens.optics.UnusableMap;
import dev.defocus.service.job.BlurResult;
import dev.defocus.service.job.BlurView;
import dev.defocus.service.job.Refusal;
import dev.defocus.service.job.Stage;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decodes, blurs and encodes, and knows beforehand what that will cost. */
public record Pipeline(Codecs codecs, Lens lens) {
  /** Roughly what decoding and encoding a sample take, in the time of so many multiply-adds. */
  static final double CODING_WORK = 300;

  public PlannedBlur plan(OpenedJob job, Bokeh bokeh) {
    Layout source = job.image().layout();
    return lens.plan(
        new Setup(
            source,
            job.image().colour(),
            job.output().blurredLayout(source).depth(),
            job.output().colourFor(source, job.image().colour()),
            bokeh,
            job.job().optics()));
  }

  /** The time that a job will take, counted in multiply-adds. */
  public double work(OpenedJob job, PlannedBlur blur) {
    return CODING_WORK * decodedBytes(job) + blur.work(job.job().guide());
  }

  /** The most memory that {@link #run} holds at once. */
  public Footprint memory(OpenedJob job, PlannedBlur blur, int threads) {
    Layout blurred = job.resultLayout();
    Layout encoded = job.output().encodedLayout(blurred);
    var result = Footprint.offHeap(blurred.bytes());
    Footprint decoding =
        decodingMemory(job).plus(readiesResultEarly(job, threads) ? result : Footprint.NONE);
    Footprint blurring =
        Footprint.offHeap(decodedBytes(job))
            .plus(result)
            .plus(blur.memory(job.job().guide(), threads));
    Footprint fitting = Footprint.offHeap(blurred.bytes() + encoded.bytes());
    Footprint encoding =
        Footprint.offHeap(encoded.bytes()).plus(codecs.encodingMemory(encoded, job.output()));
    return decoding.max(blurring).max(fitting).max(encoding);
  }

  private static long decodedBytes(OpenedJob job) {
    return job.image().layout().bytes()
        + (job.map() == null ? 0 : job.map().file().layout().bytes());
  }

  private static Footprint decodingMemory(OpenedJob job) {
    Footprint image = job.image().memory();
    return job.map() == null
        ? image
        : image.max(
            Footprint.offHeap(job.image().layout().bytes()).plus(job.map().file().memory()));
  }

  /**
   * Decoding leaves a thread idle, which can get the result's pages if that takes little more
   * memory.
   */
  private static boolean readiesResultEarly(OpenedJob job, int threads) {
    return threads > 1 && decodingMemory(job).offHeap() <= decodedBytes(job) * 5 / 4;
  }

  public BlurResult run(
      OpenedJob job, PlannedBlur blur, OutputStream out, Workers workers, Stopwatch watch)
      throws IOException {
    Output output = job.output();
    List<String> warnings = new ArrayList<>();
    try (var store = new PixelStore()) {
      Image early =
          readiesResultEarly(job, workers.threads()) ? blankResult(job, blur, store) : null;
      Supplier<Image> decode = () -> job.image().decode(store, workers);
      Image source =
          early == null
              ? decode.get()
              : workers.alongside(() -> PixelStore.touch(early.samples()), decode);
      warnings.addAll(job.image().warnings());
      MapImage map = job.map() == null ? null : job.map().decode(store, workers);
      watch.lap(Stage.DECODE);

      Image blurred =
          (early == null ? blankResult(job, blur, store) : early)
              .withResolution(source.resolution());
      warnings.addAll(expose(job, blur, source, map, blurred, workers));
      if (map != null) {
        requireNonNull(job.map()).checkFit(source.layout()).ifPresent(warnings::add);
        store.release(map.image().samples());
      }
      Image result = output.fit(store.replace(source, blurred), store, workers);
      watch.lap(Stage.BLUR);

      codecs.encode(result, output, out, workers);
      watch.lap(Stage.ENCODE);
    }
    return new BlurResult(
        job.image().format(), job.image().layout(), output.format(), watch.times(), warnings);
  }

  private static Image blankResult(OpenedJob job, PlannedBlur blur, PixelStore store) {
    return job.job().view() == BlurView.RADIUS
        ? Image.blank(job.resultLayout(), store)
        : blur.blankResult(store);
  }

  private static List<String> expose(
      OpenedJob job,
      PlannedBlur blur,
      Image source,
      @Nullable MapImage map,
      Image result,
      Workers workers) {
    try {
      return switch (job.job().view()) {
        case IMAGE -> blur.run(source, map, job.job().guide(), result, workers);
        case RADIUS -> blur.drawRadii(source, map, job.job().guide(), result, workers);
      };
    } catch (UnusableMap e) {
      throw new Refusal(Refusal.Reason.UNUSABLE_MAP, requireNonNull(e.getMessage()));
    }
  }
}
