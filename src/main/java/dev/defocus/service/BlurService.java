package dev.defocus.service;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.Output;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.Kernel;
import dev.defocus.kernel.Kernels;
import dev.defocus.lens.Lens;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import java.util.Locale;
import org.springframework.stereotype.Service;

/** Takes a blur job from uploaded bytes to encoded bytes. */
@Service
public class BlurService {
  private final Limits limits;
  private final Kernels kernels;
  private final Codecs codecs;
  private final Lens lens;
  private final WorkerPool pool;

  BlurService(Limits limits, Kernels kernels, Codecs codecs, Lens lens, WorkerPool pool) {
    this.limits = limits;
    this.kernels = kernels;
    this.codecs = codecs;
    this.lens = lens;
    this.pool = pool;
  }

  public BlurResult blur(BlurJob job, OutputStream out) throws IOException {
    var watch = new Stopwatch();
    ImageFile file = open(job.image());
    Output output = job.output().resolve(file);
    output.format().checkSize(file.layout());
    watch.lap(Stage.DECODE);
    Kernel kernel = kernels.resolve(job.kernel());
    Workers workers = pool.workers(() -> {});
    watch.lap(Stage.QUEUE);
    try (var store = new PixelStore()) {
      Image source = file.decode(store, workers);
      watch.lap(Stage.DECODE);
      Image blurred = output.blankFor(source, store);
      lens.blur(source, kernel, job.optics(), blurred, workers);
      Image result = output.fit(store.replace(source, blurred), store, workers);
      watch.lap(Stage.BLUR);
      codecs.encode(result, output, out, workers);
      watch.lap(Stage.ENCODE);
    }
    return new BlurResult(output.format(), watch.times(), file.warnings());
  }

  private ImageFile open(MemorySegment bytes) {
    ImageFile file = codecs.open(bytes);
    Layout layout = file.layout();
    if (layout.pixels() > limits.maxPixels()) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          String.format(
              Locale.ROOT,
              "The image is %d x %d pixels, over the limit of %s megapixels. Scale it down.",
              layout.width(),
              layout.height(),
              BigDecimal.valueOf(limits.maxPixels(), 6).stripTrailingZeros().toPlainString()));
    }
    return file;
  }
}
