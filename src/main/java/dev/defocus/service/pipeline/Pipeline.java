package dev.defocus.service.pipeline;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.MapFile;
import dev.defocus.codec.OutputPlan;
import dev.defocus.image.Footprint;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.Lens;
import dev.defocus.lens.MapImage;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.lens.optics.UnusableMap;
import dev.defocus.service.job.BlurResult;
import dev.defocus.service.job.BlurView;
import dev.defocus.service.job.RequestException;
import dev.defocus.service.job.Stage;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decodes, blurs and encodes, and knows beforehand what that will cost. */
public record Pipeline(Codecs codecs, Lens lens) {
  /** Roughly what decoding and encoding a sample take, in the time of so many multiply-adds. */
  static final double CODING_WORK = 300;

  public BlurPlan plan(OpenedJob job, Bokeh bokeh) {
    Layout source = job.image().layout();
    OutputPlan output = job.output();
    return lens.plan(
        new BlurSpec(
            source,
            job.image().colour(),
            job.gains() == null ? 1 : Math.max(1, job.gains().meaning().peak()),
            output.blurredLayout(source).sampleType(),
            output.colourFor(source, job.image().colour()),
            output.hasGainMap()
                ? DynamicRange.GAIN_MAP
                : output.hdr() ? DynamicRange.HDR : DynamicRange.SDR,
            bokeh,
            job.request().options()),
        job.request().output().bounds());
  }

  /** The time that a job will take, counted in multiply-adds. */
  public double work(OpenedJob job, BlurPlan blur) {
    return codingWork(job)
        + (job.request().view() == BlurView.RADIUS
            ? blur.radiiWork()
            : blur.work(job.request().guide()));
  }

  /**
   * How much of its {@link #work} can be held against a job before its map is read, which may call
   * for far less or more.
   */
  public double leastWork(OpenedJob job, BlurPlan blur, double work) {
    return job.request().guide() instanceof BlurMode.Regions
        ? work
        : Math.min(work, codingWork(job) + blur.work(null));
  }

  private double codingWork(OpenedJob job) {
    return CODING_WORK * decodedBytes(job) + codecs.encodingWork(job.resultLayout(), job.output());
  }

  /** The most memory that {@link #run} holds at once. */
  public Footprint memory(OpenedJob job, BlurPlan blur, int threads) {
    Layout blurred = job.resultLayout();
    Layout encoded = job.output().encodedLayout(blurred);
    boolean radii = job.request().view() == BlurView.RADIUS;
    var result = Footprint.offHeap(radii ? blurred.bytes() : blur.resultBytes());
    Footprint decoding =
        decodingMemory(job).plus(readiesResultEarly(job, threads) ? result : Footprint.NONE);
    Footprint blurring =
        Footprint.offHeap(decodedBytes(job))
            .plus(result)
            .plus(blur.memory(job.request().guide(), threads))
            .plus(radii ? blur.radiiMemory() : Footprint.NONE);
    Footprint fitting = result.plus(job.output().fittingMemory(blurred));
    Footprint encoding =
        Footprint.offHeap(encoded.bytes()).plus(codecs.encodingMemory(encoded, job.output()));
    return decoding.max(blurring).max(fitting).max(encoding);
  }

  private static long decodedBytes(OpenedJob job) {
    return job.image().layout().bytes()
        + job.maps().stream().mapToLong(map -> map.layout().bytes()).sum();
  }

  private static Footprint decodingMemory(OpenedJob job) {
    Footprint most = job.image().memory();
    long held = job.image().layout().bytes();
    for (MapFile map : job.maps()) {
      most = most.max(Footprint.offHeap(held).plus(map.memory()));
      held += map.layout().bytes();
    }
    return most;
  }

  /**
   * Decoding leaves a thread idle, which can get the result's pages if that takes little more
   * memory.
   */
  private static boolean readiesResultEarly(OpenedJob job, int threads) {
    return threads > 1 && decodingMemory(job).offHeap() <= decodedBytes(job) * 5 / 4;
  }

  /** {@code revisedWork} is told the true {@link #work} once a map shows it, and may throw. */
  public BlurResult run(
      OpenedJob job,
      BlurPlan blur,
      OutputStream out,
      DoubleConsumer revisedWork,
      Workers workers,
      Stopwatch stopwatch)
      throws IOException {
    OutputPlan output = job.output();
    List<String> warnings = new ArrayList<>();
    try (var store = new PixelStore()) {
      Image early =
          readiesResultEarly(job, workers.threads()) ? blankResult(job, blur, store) : null;
      Supplier<Image> decode = () -> job.image().decode(store, workers);
      Image source = early == null ? decode.get() : workers.alongside(() -> touch(early), decode);
      warnings.addAll(job.image().warnings());
      warnings.addAll(job.warnings());
      GainMap gains =
          job.gains() == null
              ? null
              : job.gains().decode(store, warnings::add, workers).orElse(null);
      MapImage map = job.map() == null ? null : job.map().decode(store, workers);
      stopwatch.lap(Stage.DECODE);

      Image blurred =
          (early == null ? blankResult(job, blur, store) : early)
              .withResolution(source.resolution());
      warnings.addAll(
          expose(
              job,
              blur,
              gains == null ? source : source.with(gains),
              map,
              blurred,
              work -> revisedWork.accept(work + codingWork(job)),
              workers));
      if (map != null) {
        requireNonNull(job.map()).checkFit(source.layout()).ifPresent(warnings::add);
        store.release(map.image().samples());
      }
      if (job.request().view() == BlurView.IMAGE) {
        output.loss(source, workers).ifPresent(warnings::add);
      }
      if (gains != null) {
        store.release(gains.codes().samples());
      }
      Image result = output.fit(store.replace(source, blurred), store, workers);
      stopwatch.lap(Stage.BLUR);

      codecs.encode(result, output, out, workers);
      stopwatch.lap(Stage.ENCODE);
    }
    return new BlurResult(
        job.image().format(),
        job.image().layout(),
        output.format(),
        stopwatch.times(),
        0,
        warnings);
  }

  private static void touch(Image blank) {
    PixelStore.touch(blank.samples());
    if (blank.gainMap() != null) {
      touch(blank.gainMap().codes());
    }
  }

  private static Image blankResult(OpenedJob job, BlurPlan blur, PixelStore store) {
    return job.request().view() == BlurView.RADIUS
        ? Image.blank(job.resultLayout(), store)
        : blur.blankResult(store);
  }

  private static List<String> expose(
      OpenedJob job,
      BlurPlan blur,
      Image source,
      @Nullable MapImage map,
      Image result,
      DoubleConsumer revisedWork,
      Workers workers) {
    try {
      return switch (job.request().view()) {
        case IMAGE -> blur.run(source, map, job.request().guide(), result, revisedWork, workers);
        case RADIUS -> blur.drawRadii(source, map, job.request().guide(), result, workers);
      };
    } catch (UnusableMap e) {
      throw new RequestException(
          RequestException.Reason.UNUSABLE_MAP, requireNonNull(e.getMessage()));
    }
  }
}
