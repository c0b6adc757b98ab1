package dev.defocus.service;

import com.sun.management.ThreadMXBean;
import dev.defocus.codec.Codecs;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.engine.Engine;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.kernel.Apertures;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.Polygon;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.BlurView;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.service.job.MapSource;
import dev.defocus.service.job.OutputOptions;
import dev.defocus.service.pipeline.OpenedJob;
import dev.defocus.service.pipeline.Pipeline;
import dev.defocus.service.pipeline.Stopwatch;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Small jobs that get the vector loops compiled. Until then every vector is an object on the heap,
 * and the loops run hundreds of times more slowly; so what a job allocates tells when it is done.
 */
final class JitWarmUp {
  private static final Duration LONGEST = Duration.ofSeconds(15);

  /** Leaves the cores to the compiler, but not for so long that it drops its queue as stale. */
  private static final Duration PAUSE = Duration.ofMillis(10);

  /** More than any of the drills allocates once it is compiled. */
  private static final long COMPILED_BYTES = 200_000;

  private static final int WHOLE_ROUNDS = 3;

  private final Codecs codecs;
  private final Lens lens;
  private final Pipeline pipeline;
  private final Kernel disc = new Kernels().resolve(Design.disc());
  private final Aperture polygon = Apertures.of(new Polygon(5, 0, 0), 1);
  private final long start = System.nanoTime();

  JitWarmUp(Switches switches) {
    this.codecs = new Codecs(switches.nativeCodecs());
    this.lens = new Lens(Engine.fastest().with(switches.engine()));
    this.pipeline = new Pipeline(codecs, lens);
  }

  /** Returns how long it took. */
  Duration run() {
    try (var store = new PixelStore();
        var photo = file(noise(700, 300, store), "jpeg");
        var small = file(noise(203, 103, store), "jpeg");
        var map = file(noise(21, 11, store), "png")) {
      // Classes that load later would undo compiled code, so the codecs go first.
      wholeJob(photo, null, BlurOptions.ofRadius(0));
      // Few taps, many taps, the coarse grid, and rows that are transformed.
      var loopJobs =
          new ArrayList<>(
              List.of(
                  loopJob(disc, 4, 40, 22, store),
                  loopJob(disc, 10, 20, 30, store),
                  loopJob(disc, 100, 16, 250, store),
                  loopJob(polygon, 8, 40, 12, store)));
      while (!loopJobs.isEmpty() && hasTime()) {
        loopJobs.removeIf(JitWarmUp::runsCompiled);
        LockSupport.parkNanos(PAUSE.toNanos());
      }
      // Long rows and large images take branches that would else be compiled as never taken.
      for (int round = 0; round < WHOLE_ROUNDS && hasTime(); round++) {
        plan(disc, 12 + 8 * round, new Layout(4000, 3000, Channels.RGB, SampleType.BYTE));
        wholeJob(photo, null, BlurOptions.ofRadius(16));
        wholeJob(photo, null, BlurOptions.ofRadius(100));
      }
      // Noise as a map has every layer and edge that a real one has.
      var depth = new BlurMode.DepthMap(new Focus.AtDepth(0.4), 0.05, false);
      wholeJob(
          small,
          new MapSource(depth, map.contents()),
          BlurOptions.ofRadius(10).with(new Highlights(1, 0.99)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return elapsed();
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private boolean hasTime() {
    return elapsed().compareTo(LONGEST) < 0;
  }

  private BlurPlan plan(Bokeh bokeh, double radius, Layout layout) {
    return lens.plan(
        new BlurSpec(
            layout,
            ColourEncoding.SRGB,
            SampleType.BYTE,
            ColourEncoding.SRGB,
            bokeh,
            BlurOptions.ofRadius(radius)));
  }

  private Runnable loopJob(Bokeh bokeh, double radius, int width, int height, PixelStore store) {
    Image source = noise(width, height, store);
    BlurPlan blur = plan(bokeh, radius, source.layout());
    Image result = blur.blankResult(store);
    return () -> blur.run(source, result, Workers.SERIAL);
  }

  private static boolean runsCompiled(Runnable loopJob) {
    var threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long before = threads.getCurrentThreadAllocatedBytes();
    loopJob.run();
    return threads.getCurrentThreadAllocatedBytes() - before < COMPILED_BYTES;
  }

  private void wholeJob(Spool file, @Nullable MapSource map, BlurOptions options)
      throws IOException {
    var output = new OutputOptions(codecs.writable(), OutputSettings.DEFAULT);
    OpenedJob job =
        OpenedJob.of(
            new BlurRequest(
                file.contents(),
                map,
                new KernelOptions.Round(Design.disc()),
                options,
                output,
                BlurView.IMAGE),
            codecs);
    try (var result = new Spool()) {
      pipeline.run(job, pipeline.plan(job, disc), result, _ -> {}, Workers.SERIAL, new Stopwatch());
    }
  }

  private Spool file(Image image, String format) throws IOException {
    var file = new Spool();
    codecs.encode(
        image,
        new OutputPlan(codecs.writable(format), OutputSettings.DEFAULT),
        file,
        Workers.SERIAL);
    return file;
  }

  private static Image noise(int width, int height, PixelStore store) {
    Image image = Image.blank(new Layout(width, height, Channels.RGB, SampleType.BYTE), store);
    byte[] samples = new byte[(int) image.layout().bytes()];
    new SplittableRandom(1).nextBytes(samples);
    image.samples().copyFrom(MemorySegment.ofArray(samples));
    return image;
  }
}
