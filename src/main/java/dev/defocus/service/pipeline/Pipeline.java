package dev.defocus.service.pipeline;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.Output;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.lens.Lens;
import dev.defocus.lens.PlannedBlur;
import dev.defocus.lens.optics.Guide;
import dev.defocus.lens.optics.Setup;
import dev.defocus.service.job.BlurResult;
import dev.defocus.service.job.Stage;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Decodes, blurs and encodes, and knows beforehand what that will cost. */
public record Pipeline(Codecs codecs, Lens lens) {
  /** Roughly what decoding and encoding a sample take, in the time of so many multiply-adds. */
  private static final double CODING_WORK = 300;

  public PlannedBlur plan(OpenedJob job, Kernel kernel) {
    Layout source = job.image().layout();
    return lens.plan(
        new Setup(
            source,
            job.image().colour(),
            job.output().blurredLayout(source).depth(),
            job.output().colourFor(source, job.image().colour()),
            kernel,
            job.job().optics()));
  }

  /** The time that a job will take, counted in multiply-adds. */
  public double work(OpenedJob job, PlannedBlur blur) {
    double samples =
        job.image().layout().bytes() + (job.map() == null ? 0 : job.map().file().layout().bytes());
    return CODING_WORK * samples + blur.work(job.map() == null ? null : job.map().upload().guide());
  }

  /** The most memory that {@link #run} holds at once. */
  public Footprint memory(OpenedJob job, PlannedBlur blur, int threads) {
    Layout source = job.image().layout();
    Layout blurred = job.output().blurredLayout(source);
    Layout encoded = job.output().encodedLayout(source);
    Footprint decoding = job.image().memory();
    Footprint held = Footprint.offHeap(source.bytes());
    if (job.map() != null) {
      decoding = decoding.max(held.plus(job.map().file().memory()));
      held = held.plus(Footprint.offHeap(job.map().file().layout().bytes()));
    }
    Footprint blurring =
        held.plus(Footprint.offHeap(blurred.bytes())).plus(blur.memory(job.map() != null, threads));
    Footprint fitting = Footprint.offHeap(blurred.bytes() + encoded.bytes());
    Footprint encoding =
        Footprint.offHeap(encoded.bytes()).plus(codecs.encodingMemory(encoded, job.output()));
    return decoding.max(blurring).max(fitting).max(encoding);
  }

  public BlurResult run(
      OpenedJob job, PlannedBlur blur, OutputStream out, Workers workers, Stopwatch watch)
      throws IOException {
    Output output = job.output();
    List<String> warnings = new ArrayList<>();
    try (var store = new PixelStore()) {
      Image source = job.image().decode(store, workers);
      warnings.addAll(job.image().warnings());
      Image map = job.map() == null ? null : job.map().decode(store, workers);
      watch.lap(Stage.DECODE);

      Image blurred = blur.blankResult(source, store);
      if (map == null) {
        blur.run(source, blurred, workers);
      } else {
        Guide guide = requireNonNull(job.map()).upload().guide();
        warnings.addAll(blur.run(source, map, guide, blurred, workers));
        store.release(map.samples());
      }
      Image result = output.fit(store.replace(source, blurred), store, workers);
      watch.lap(Stage.BLUR);

      codecs.encode(result, output, out, workers);
      watch.lap(Stage.ENCODE);
    }
    return new BlurResult(
        job.image().format(), job.image().layout(), output.format(), watch.times(), warnings);
  }
}
