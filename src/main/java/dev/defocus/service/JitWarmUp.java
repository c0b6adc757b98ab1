package dev.defocus.service;

import com.sun.management.ThreadMXBean;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.kernel.Apertures;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.Polygon;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Grain;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Precision;
import dev.defocus.service.job.Switches;
import java.lang.foreign.MemorySegment;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Runs small jobs until the JIT compiler has compiled what real ones need. Until a vector loop is
 * compiled, every vector is an object on the heap and the loop is hundreds of times slower. One
 * thread uses an instance, and ends it early by being interrupted.
 */
public final class JitWarmUp implements AutoCloseable {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

  /** A pause leaves the cores to the compiler, but a long one makes it drop its queue as stale. */
  private static final Duration PAUSE = Duration.ofMillis(10);

  /** How long real requests must have been absent before the background part goes on. */
  private static final Duration QUIET = Duration.ofSeconds(1);

  /** More bytes than any of the small blurs allocates once its loops are compiled. */
  private static final long COMPILED_BYTES = 200_000;

  private static final int MOST_ROUNDS = 20;

  /** The compiler is done once a round of jobs keeps it busy for less than this. */
  private static final long DONE_MILLIS = 100;

  private final SampleJobs samples;
  private final Kernel disc = new Kernels().resolve(Design.disc());

  public JitWarmUp(Switches switches) {
    this.samples = new SampleJobs(switches);
  }

  /** Compiles the vector loops of a uniform blur, without which the first one takes seconds. */
  public void compileBasics() {
    // Classes that load later would invalidate compiled code, so a whole job goes first.
    samples.job(samples.photo(200, 100, "jpeg"), BlurOptions.ofRadius(0)).run(() -> false);
    // These use few taps, many taps, and the coarse grid.
    var blurs =
        new ArrayList<>(
            List.of(
                samples.blur(disc, 4, 40, 22),
                samples.blur(disc, 10, 20, 30),
                samples.blur(disc, 100, 16, 250)));
    long start = System.nanoTime();
    while (!blurs.isEmpty() && System.nanoTime() - start < LONGEST_WAIT.toNanos()) {
      blurs.removeIf(JitWarmUp::runsCompiled);
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  private static boolean runsCompiled(Runnable blur) {
    var threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long before = threads.getCurrentThreadAllocatedBytes();
    blur.run();
    return threads.getCurrentThreadAllocatedBytes() - before < COMPILED_BYTES;
  }

  /**
   * Compiles the rest of the common jobs, and gives way whenever there is real work.
   *
   * @param busy whether a real request is in progress; it is called very often, and from any thread
   */
  public void compileTheRest(BooleanSupplier busy) throws InterruptedException {
    awaitQuiet(busy);
    List<SampleJobs.Job> jobs = commonJobs();
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long compiling = compiler == null ? 0 : DONE_MILLIS;
    for (int round = 0; round < MOST_ROUNDS && compiling >= DONE_MILLIS; round++) {
      long before = compiler.getTotalCompilationTime();
      // A new radius has the planner work too, at a photo's size.
      samples.plan(disc, 12 + 8 * round, 4000, 3000);
      for (SampleJobs.Job job : jobs) {
        runWhenIdle(job, busy);
      }
      compiling = compiler.getTotalCompilationTime() - before;
    }
  }

  private List<SampleJobs.Job> commonJobs() {
    // It is large enough to be decoded in stripes, and its rows are too long for one tile.
    MemorySegment photo = samples.photo(1100, 400, "jpeg");
    MemorySegment small = samples.photo(403, 203, "jpeg");
    var thumbnail = Framing.inside(300, 300);
    var depth =
        BlurOptions.ofRadius(20).with(new BlurMode.DepthMap(new Focus.AtDepth(0.6), 0.05, false));
    Runnable polygon = samples.blur(Apertures.of(new Polygon(5, 0, 0), 1), 8, 400, 60);
    return List.of(
        samples.job(photo, BlurOptions.ofRadius(16)),
        samples.job(photo, BlurOptions.ofRadius(100)),
        samples.job(photo, BlurOptions.ofRadius(40), thumbnail, Precision.EXACT),
        samples.job(
            samples.photo(1400, 400, "jpeg"), BlurOptions.ofRadius(20), thumbnail, Precision.DRAFT),
        samples.job(samples.photo(403, 203, "png"), BlurOptions.ofRadius(4)),
        samples.job(small, depth),
        samples.job(small, depth.with(new Highlights(1, 0.9)), thumbnail, Precision.EXACT),
        samples.job(small, BlurOptions.ofRadius(12).with(new BlurMode.Mask(false))),
        samples.job(
            samples.backlit(403, 203),
            BlurOptions.ofRadius(12).with(Highlights.AUTO).with(Grain.AUTO)),
        _ -> polygon.run());
  }

  private static void runWhenIdle(SampleJobs.Job job, BooleanSupplier busy)
      throws InterruptedException {
    awaitQuiet(busy);
    try {
      job.run(busy);
    } catch (RequestException stopped) {
      if (stopped.code() != ErrorCode.CANCELLED) {
        throw stopped;
      }
      Thread.sleep(QUIET);
    }
  }

  /** Returns at once if there is no real request, and else once there has been none for a while. */
  private static void awaitQuiet(BooleanSupplier busy) throws InterruptedException {
    for (long left = 0; busy.getAsBoolean() || left > 0; ) {
      left = busy.getAsBoolean() ? QUIET.toMillis() : left - PAUSE.toMillis();
      Thread.sleep(PAUSE);
    }
    Thread.sleep(PAUSE);
  }

  @Override
  public void close() {
    samples.close();
  }
}
