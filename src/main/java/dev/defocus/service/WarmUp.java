package dev.defocus.service;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.Output;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Guide;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Optics;
import dev.defocus.service.job.BlurJob;
import dev.defocus.service.job.MapUpload;
import dev.defocus.service.job.OutputWish;
import dev.defocus.service.pipeline.OpenedJob;
import dev.defocus.service.pipeline.Pipeline;
import dev.defocus.service.pipeline.Stopwatch;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.stereotype.Service;

/**
 * Runs small jobs before the instance reports ready. Until the compiler has seen them, the vector
 * loops run hundreds of times more slowly.
 */
@Service
class WarmUp implements ApplicationRunner {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

  /** Between them, these take every branch of the loops: few terms, many, and resampling. */
  private static final double[] RADII = {4, 8, 16, 40, 150};

  private static final Guide DEPTH = new Guide.DepthMap(new Focus.AtDepth(0.4), 0.05, false);
  private static final Optics WITH_HIGHLIGHTS = Optics.ofRadius(10).with(new Highlights(1, 0.99));

  private static final Duration QUIET = Duration.ofMillis(30);
  private static final Duration LONGEST = Duration.ofSeconds(8);
  private static final int LEAST_ROUNDS = 8;

  private final Pipeline pipeline;
  private final Codecs codecs;
  private final Kernel kernel;
  private final Workers workers;
  private final boolean wanted;

  WarmUp(Pipeline pipeline, Kernels kernels, WorkerPool pool, Switches switches) {
    this.wanted = switches.warmUp();
    this.pipeline = pipeline;
    this.codecs = pipeline.codecs();
    this.kernel = kernels.resolve(Design.disc());
    this.workers = pool.workers(() -> {});
  }

  @Override
  public void run(ApplicationArguments arguments) throws IOException {
    if (!wanted) {
      return;
    }
    long start = System.nanoTime();
    try (var store = new PixelStore();
        var jpeg = new Spool();
        var png = new Spool();
        var map = new Spool()) {
      codecs.encode(noise(21, 11, store), as("png"), map, Workers.SERIAL);
      codecs.encode(noise(803, 403, store), as("jpeg"), jpeg, Workers.SERIAL);
      codecs.encode(noise(203, 103, store), as("png"), png, Workers.SERIAL);
      CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
      for (int round = 1; System.nanoTime() - start < LONGEST.toNanos(); round++) {
        long compiled = compiler == null ? 0 : compiler.getTotalCompilationTime();
        for (double radius : RADII) {
          // A new radius each round keeps the planner from being skipped.
          blur(jpeg, null, Optics.ofRadius(radius + round * 1e-3));
        }
        // Noise as a map has every layer and edge that a real one has.
        Guide guide = round % 3 == 0 ? new Guide.Mask(false) : DEPTH;
        blur(png, new MapUpload(map.contents(), guide), WITH_HIGHLIGHTS);
        if (round >= LEAST_ROUNDS
            && (compiler == null
                || compiler.getTotalCompilationTime() - compiled < QUIET.toMillis())) {
          break;
        }
      }
    }
    LOG.info("Warmed up in {} ms", Duration.ofNanos(System.nanoTime() - start).toMillis());
  }

  private void blur(Spool file, @Nullable MapUpload map, Optics optics) throws IOException {
    var wish = new OutputWish(codecs.writable(), OutputSettings.DEFAULT);
    var job = new BlurJob(file.contents(), map, Design.disc(), optics, wish);
    try (var result = new Spool()) {
      OpenedJob opened = OpenedJob.of(job, codecs);
      pipeline.run(opened, pipeline.plan(opened, kernel), result, workers, new Stopwatch());
    }
  }

  private Output as(String format) {
    return new Output(codecs.writable(format), OutputSettings.DEFAULT);
  }

  private static Image noise(int width, int height, PixelStore store) {
    Image image = Image.blank(new Layout(width, height, Channels.RGB, Depth.BYTE), store);
    byte[] samples = new byte[(int) image.layout().bytes()];
    new SplittableRandom(1).nextBytes(samples);
    image.samples().copyFrom(MemorySegment.ofArray(samples));
    return image;
  }
}
