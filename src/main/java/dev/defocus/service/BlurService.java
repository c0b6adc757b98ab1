package dev.defocus.service;

import dev.defocus.codec.Codecs;
import dev.defocus.kernel.Kernel;
import dev.defocus.kernel.Kernels;
import dev.defocus.lens.Lens;
import dev.defocus.work.WorkerPool;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.stereotype.Service;

/** Takes a blur job from uploaded bytes to encoded bytes. */
@Service
public class BlurService {
  private final Limits limits;
  private final Kernels kernels;
  private final Pipeline pipeline;
  private final WorkerPool pool;

  BlurService(Limits limits, Kernels kernels, Codecs codecs, Lens lens, WorkerPool pool) {
    this.limits = limits;
    this.kernels = kernels;
    this.pipeline = new Pipeline(codecs, lens);
    this.pool = pool;
  }

  public BlurResult blur(BlurJob job, OutputStream out) throws IOException {
    var watch = new Stopwatch();
    var opened = OpenedJob.of(job, pipeline.codecs());
    opened.checkSizes(limits.maxPixels());
    Kernel kernel = kernels.resolve(job.kernel());
    watch.lap(Stage.QUEUE);
    return pipeline.run(opened, kernel, out, pool.workers(() -> {}), watch);
  }
}
