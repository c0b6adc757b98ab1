package dev.defocus.service;

import com.sun.management.ThreadMXBean;
import dev.defocus.codec.Codecs;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Bounds;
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
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.MapSource;
import dev.defocus.service.job.OutputOptions;
import dev.defocus.service.job.Switches;
import dev.defocus.service.job.WarningOptions;
import dev.defocus.work.Footprint;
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

/**
 * Runs small jobs until the JIT compiler has compiled the vector loops. Before that, every vector
 * is an object on the heap and the loops are hundreds of times slower, so a job's allocation shows
 * when its loops are compiled.
 */
public final class JitWarmUp {
  private static final Duration LONGEST = Duration.ofSeconds(15);

  /** A pause leaves the cores to the compiler, but a long one makes it drop its queue as stale. */
  private static final Duration PAUSE = Duration.ofMillis(10);

  /** More bytes than any of the small blurs allocates once its loops are compiled. */
  private static final long COMPILED_BYTES = 200_000;

  private static final int WHOLE_ROUNDS = 3;

  /** The warm-up's jobs are ours and small, so the operator's limits do not apply to them. */
  private static final Limits NO_LIMITS =
      new Limits(Long.MAX_VALUE, Double.MAX_VALUE, 1, 0, 1, Duration.ofHours(1));

  private static final Footprint AMPLE_MEMORY = new Footprint(1 << 30, 1 << 30);

  private final Services services;
  private final Lens lens;
  private final Kernel disc = new Kernels().resolve(Design.disc());
  private final Aperture polygon = Apertures.of(new Polygon(5, 0, 0), 1);
  private final long start = System.nanoTime();

  private JitWarmUp(Services services) {
    this.services = services;
    this.lens = new Lens(services.engine());
  }

  /** Warms up on the calling thread, and returns how long that took. */
  public static Duration run(Switches switches) {
    var inProcess = new Switches(switches.nativeCodecs(), false, switches.engine());
    try (var services = new Services(NO_LIMITS, inProcess, AMPLE_MEMORY)) {
      return new JitWarmUp(services).run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Duration run() throws IOException {
    try (var store = new PixelStore();
        var photo = file(noise(700, 300, store), "jpeg");
        var small = file(noise(203, 103, store), "jpeg");
        var map = file(noise(21, 11, store), "png")) {
      // Classes that load later would invalidate compiled code, so a whole job goes first.
      wholeJob(photo, List.of(), BlurOptions.ofRadius(0));
      // These use few taps, many taps, the coarse grid, and transforms along the rows.
      var blurs =
          new ArrayList<>(
              List.of(
                  smallBlur(disc, 4, 40, 22, store),
                  smallBlur(disc, 10, 20, 30, store),
                  smallBlur(disc, 100, 16, 250, store),
                  smallBlur(polygon, 8, 40, 12, store)));
      while (!blurs.isEmpty() && hasTime()) {
        blurs.removeIf(JitWarmUp::runsCompiled);
        LockSupport.parkNanos(PAUSE.toNanos());
      }
      // Long rows and large images take branches that would otherwise be compiled as never taken.
      for (int round = 0; round < WHOLE_ROUNDS && hasTime(); round++) {
        plan(disc, 12 + 8 * round, new Layout(4000, 3000, Channels.RGB, SampleType.BYTE));
        wholeJob(photo, List.of(), BlurOptions.ofRadius(16));
        wholeJob(photo, List.of(), BlurOptions.ofRadius(100));
      }
      // Noise as a map has every kind of layer and edge that a real map has.
      wholeJob(
          small,
          List.of(new MapSource.Upload(map.contents(), true)),
          BlurOptions.ofRadius(10)
              .with(new BlurMode.DepthMap(new Focus.AtDepth(0.4), 0.05, false))
              .with(new Highlights(1, 0.99)));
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
            BlurOptions.ofRadius(radius)),
        Bounds.NONE);
  }

  private Runnable smallBlur(Bokeh bokeh, double radius, int width, int height, PixelStore store) {
    Image source = noise(width, height, store);
    BlurPlan plan = plan(bokeh, radius, source.layout());
    Image result = plan.blankResult(store);
    BlurPlan.Prepared blur = plan.prepare(source, List.of(), store, new Warnings(), Workers.SERIAL);
    return () -> blur.render(result, _ -> {});
  }

  private static boolean runsCompiled(Runnable blur) {
    var threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long before = threads.getCurrentThreadAllocatedBytes();
    blur.run();
    return threads.getCurrentThreadAllocatedBytes() - before < COMPILED_BYTES;
  }

  private void wholeJob(Spool file, List<MapSource> maps, BlurOptions options) throws IOException {
    var request =
        new BlurRequest(
            file.contents(),
            maps,
            new KernelOptions.Round(Design.disc()),
            options,
            new OutputOptions(services.codecs().writable(), OutputSettings.DEFAULT),
            BlurView.IMAGE,
            WarningOptions.DEFAULT);
    try (var result = new Spool()) {
      services.jobs().blur(request, result, () -> false);
    }
  }

  private Spool file(Image image, String format) throws IOException {
    Codecs codecs = services.codecs();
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
