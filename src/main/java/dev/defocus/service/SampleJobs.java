package dev.defocus.service;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.FrameChoice;
import dev.defocus.codec.format.MetadataChoice;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.kernel.model.Design;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Precision;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.FormatChoice;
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
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Small jobs on generated pictures, for the {@link JitWarmUp}. They run on services of their own,
 * so that the operator's limits do not apply to them and no metric counts them.
 */
final class SampleJobs implements AutoCloseable {
  private static final Limits NO_LIMITS =
      new Limits(Long.MAX_VALUE, Double.MAX_VALUE, 2, 0, 1, Duration.ofHours(1));

  private static final Footprint AMPLE_MEMORY = new Footprint(1 << 30, 1 << 30);

  /** A whole job, which throws if it is cancelled. */
  @FunctionalInterface
  interface Job {
    void run(BooleanSupplier cancelled);
  }

  private final Services services;
  private final Lens lens;
  private final PixelStore store = new PixelStore();
  private final List<Spool> files = new ArrayList<>();

  SampleJobs(Switches switches) {
    var inProcess =
        new Switches(switches.nativeCodecs(), false, switches.engine(), switches.models());
    this.services = new Services(NO_LIMITS, inProcess, AMPLE_MEMORY);
    this.lens = new Lens(services.engine());
  }

  BlurPlan plan(Bokeh bokeh, double radius, int width, int height) {
    return lens.plan(
        new BlurSpec(
            rgb(width, height),
            ColourEncoding.SRGB,
            SampleType.BYTE,
            ColourEncoding.SRGB,
            bokeh,
            BlurOptions.ofRadius(radius)),
        Framing.NONE);
  }

  /** A blur alone, on the calling thread, which allocates next to nothing once it is compiled. */
  Runnable blur(Bokeh bokeh, double radius, int width, int height) {
    Image source = photo(width, height);
    BlurPlan plan = plan(bokeh, radius, width, height);
    Image result = plan.blankResult(store);
    BlurPlan.Prepared blur =
        plan.prepare(source, List.of(), Optional.empty(), store, new Warnings(), Workers.SERIAL);
    return () -> blur.render(result, 0, _ -> {});
  }

  /** A job with the default disc, in the picture's own format. It takes a map if its mode does. */
  Job job(MemorySegment picture, BlurOptions options, Framing framing, Precision precision) {
    List<MapSource> maps =
        options.mode() instanceof BlurMode.Mapped
            ? List.of(
                new MapSource.Upload(
                    file(map(), "png"), options.mode() instanceof BlurMode.DepthMap))
            : List.of();
    var request =
        new BlurRequest(
            picture,
            maps,
            new KernelOptions.Round(Design.disc()),
            options,
            new OutputOptions(
                FormatChoice.among(services.codecs().writable()),
                OutputSettings.DEFAULT,
                null,
                framing,
                precision,
                MetadataChoice.NONE,
                FrameChoice.FIRST),
            BlurView.IMAGE,
            WarningOptions.DEFAULT);
    return cancelled -> {
      try (var result = new Spool()) {
        services.jobs().blur(request, result, cancelled);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  Job job(MemorySegment picture, BlurOptions options) {
    return job(picture, options, Framing.NONE, Precision.EXACT);
  }

  MemorySegment photo(int width, int height, String format) {
    return file(photo(width, height), format);
  }

  /** A file of dark bars before a white sky that bleeds past their edges. */
  MemorySegment backlit(int width, int height) {
    Image image = photo(width, height);
    for (int y = 0; y < height; y++) {
      for (int i = 0; i < 3 * width; i++) {
        long at = image.layout().index(0, y) + i;
        float sky = Math.clamp(Math.abs(i / 3 % 100 - 50) / 10f - 1.5f, 0, 1);
        image.set(at, sky + (1 - sky) * image.get(at) / 4);
      }
    }
    return file(image, "jpeg");
  }

  private MemorySegment file(Image image, String format) {
    Codecs codecs = services.codecs();
    var file = new Spool();
    files.add(file);
    try {
      codecs.encode(
          image,
          new OutputPlan(codecs.writable(format), OutputSettings.DEFAULT),
          file,
          Workers.SERIAL);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    store.release(image.samples());
    return file.contents();
  }

  private static Layout rgb(int width, int height) {
    return new Layout(width, height, Channels.RGB, SampleType.BYTE);
  }

  /** Noise that grows from left to right, so that it has smooth parts and detailed ones. */
  private Image photo(int width, int height) {
    Image image = Image.blank(rgb(width, height), store);
    var random = new SplittableRandom(1);
    byte[] row = new byte[3 * width];
    for (int y = 0; y < height; y++) {
      random.nextBytes(row);
      for (int i = 0; i < row.length; i++) {
        row[i] = (byte) (y + row[i] * i / row.length);
      }
      image.row(y).copyFrom(MemorySegment.ofArray(row));
    }
    return image;
  }

  /** A slope with a disc in front of it. It is square, and so suits a picture of any shape. */
  private Image map() {
    int side = 128;
    Image map = Image.blank(new Layout(side, side, Channels.GREY, SampleType.BYTE), store);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        float slope = (y + (x < side / 2 ? 0 : x / 4f)) / (2 * side);
        map.set(map.layout().index(x, y), Math.hypot(x - 70, y - 60) < 24 ? 1 : slope);
      }
    }
    return map;
  }

  @Override
  public void close() {
    files.forEach(Spool::close);
    store.close();
    services.close();
  }
}
