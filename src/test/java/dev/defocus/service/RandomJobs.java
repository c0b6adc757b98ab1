package dev.defocus.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.engine.Strategy;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.options.InputFiles;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Switches;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Requests;
import dev.defocus.testing.TinyModel;
import dev.defocus.testing.film.Film;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs seeded jobs of odd sizes and options, with no Spring. A job may be refused with a code, and
 * fails in any other way only through a fault of ours, such as going over its reservation.
 */
final class RandomJobs implements AutoCloseable {
  private static final int LONGEST_SIDE = 1_000_000;

  /** The settings that are refused where nothing is blurred. */
  private static final String BLURRING =
      "(.*[rR]adius|kernel|blades|transition|aspect|gamma|edge|highlights|grain|view)=.*";

  private static final Path MODELS = installModels();

  private final Services services;
  private final long mostPixels;

  /** {@code maxWork} keeps the jobs short, in thousands of millions of multiply-adds. */
  RandomJobs(int threads, long mostPixels, double maxWork) {
    this.mostPixels = mostPixels;
    this.services =
        new Services(
            new Limits(120_000_000, maxWork, threads, 2L << 30, 4, Duration.ofMinutes(5)),
            new Switches(true, false, Strategy.AUTO, new ModelFolder(MODELS)));
  }

  /** The maps' models are of a small fixed size, so that they cost little of a job's work. */
  private static Path installModels() {
    Path models =
        Path.of("target", "random-models-" + ProcessHandle.current().pid()).toAbsolutePath();
    TinyModel.ofRed(64, (_, red) -> red).installIn(models, "depth");
    TinyModel.ofRed(40, (_, red) -> red).installIn(models, "subject");
    TinyModel.yunet("height").installIn(models, "faces");
    return models;
  }

  /** Runs as many large jobs as the argument says, and prints last how many of them finished. */
  public static void main(String[] arguments) throws IOException {
    int finished = 0;
    try (var jobs = new RandomJobs(2, 2_000_000, 25)) {
      for (int seed = 0; seed < Integer.parseInt(arguments[0]); seed++) {
        finished += jobs.run(seed, System.out::println) ? 1 : 0;
      }
    }
    System.out.println(finished);
  }

  /** Describes the seed's job before it runs, and says whether it finished or was refused. */
  boolean run(long seed, Consumer<String> described) throws IOException {
    return run(seed, described, Services::jobs, OutputStream.nullOutputStream());
  }

  /** The same on one of the services' runners, which writes its result. */
  boolean run(
      long seed, Consumer<String> described, Function<Services, JobRunner> runner, OutputStream out)
      throws IOException {
    var random = new SplittableRandom(seed);
    boolean animated = seed % 5 == 4;
    Layout picture = layout(random, size(random, animated ? mostPixels / 3 : mostPixels));
    List<String> query = new ArrayList<>();
    kernel(random, query);
    output(random, picture, query);
    if (animated) {
      query.removeIf(setting -> setting.matches("format=(jpeg|tiff|exr)|background=.*"));
      query.add("frames=all");
    }
    try (var image = new Spool();
        var depth = new Spool();
        var mask = new Spool()) {
      String files = animated ? animate(picture, random, image) : write(picture, random, image);
      Map<String, MemorySegment> parts = new HashMap<>(Map.of(InputFiles.IMAGE, image.contents()));
      for (String part : mode(random, query)) {
        Spool map = part.equals(InputFiles.DEPTH) ? depth : mask;
        files += ", " + part + " " + write(mapLayout(random, picture), random, map);
        parts.put(part, map.contents());
      }
      described.accept("Seed " + seed + ": " + files + ", " + String.join("&", query));
      BlurRequest request = Requests.of(services.codecs(), parts, query);
      try {
        runner.apply(services).blur(request, out, () -> false);
        return true;
      } catch (RequestException refused) {
        assertThat(refused.code()).as(refused.getMessage()).isNotEqualTo(ErrorCode.DAMAGED_IMAGE);
        return false;
      }
    }
  }

  @SafeVarargs
  private static <T> T oneOf(SplittableRandom random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** A whole number from 1 to {@code most}, with every order of magnitude as likely. */
  private static int spread(SplittableRandom random, double most) {
    return (int) Math.pow(most + 1, random.nextDouble());
  }

  private record Size(int width, int height) {}

  /** A strip either way, or something like a photo. */
  private static Size size(SplittableRandom random, long mostPixels) {
    long pixels =
        random.nextInt(3) == 0
            ? spread(random, (double) mostPixels)
            : random.nextLong(1, mostPixels);
    int shorter =
        random.nextBoolean()
            ? spread(random, Math.sqrt((double) pixels))
            : (int) Math.ceil(Math.sqrt(0.7 * pixels));
    int longer = Math.clamp(pixels / shorter, 1, LONGEST_SIDE);
    return random.nextBoolean() ? new Size(longer, shorter) : new Size(shorter, longer);
  }

  /** One map in four is a large square, since a reservation's margins would hide a small one. */
  private Layout mapLayout(SplittableRandom random, Layout picture) {
    int side = random.nextInt(2000, 2500);
    return random.nextInt(4) == 0
        ? new Layout(side, side, Channels.GREY, SampleType.BYTE)
        : layout(random, mapSize(random, picture));
  }

  /** The picture's size, a square, or the picture's proportions at another scale. */
  private Size mapSize(SplittableRandom random, Layout picture) {
    int side =
        random.nextBoolean()
            ? spread(random, Math.sqrt(4.0 * mostPixels))
            : (int) Math.sqrt(4.0 * mostPixels);
    double scale = side / Math.sqrt((double) picture.pixels());
    return oneOf(
        random,
        new Size(picture.width(), picture.height()),
        new Size(side, side),
        new Size(
            Math.clamp(Math.round(scale * picture.width()), 1, LONGEST_SIDE),
            Math.clamp(Math.round(scale * picture.height()), 1, LONGEST_SIDE)));
  }

  private static Layout layout(SplittableRandom random, Size size) {
    return new Layout(
        size.width,
        size.height,
        oneOf(random, Channels.values()),
        oneOf(random, SampleType.BYTE, SampleType.BYTE, SampleType.SHORT, SampleType.FLOAT));
  }

  /** Writes noise, blocks or a slope in some format that holds the layout, and describes that. */
  private String write(Layout layout, SplittableRandom random, Spool file) throws IOException {
    List<OutputFormat> formats =
        services.codecs().writable().stream()
            .filter(
                format ->
                    format.holds(layout.sampleType()) && !format.word().matches("avif|exr|gif"))
            .filter(format -> Math.max(layout.width(), layout.height()) <= format.maxSide())
            .filter(
                format ->
                    new OutputPlan(format, OutputSettings.DEFAULT)
                        .encodedLayout(layout)
                        .equals(layout))
            .toList();
    OutputFormat format = formats.get(random.nextInt(formats.size()));
    int block = oneOf(random, 1, 7, 90, 0);
    try (var store = new PixelStore()) {
      Image image = Image.blank(layout, store);
      int channels = layout.channels().count();
      for (int y = 0; y < layout.height(); y++) {
        for (int x = 0; x < layout.width(); x++) {
          float value =
              block == 0
                  ? (x + y + 1f) / (layout.width() + layout.height())
                  : new SplittableRandom((long) (y / block) * LONGEST_SIDE + x / block).nextInt(9)
                      / 8f;
          // A few red blocks are faces to the model.
          boolean red = block > 1 && (x / (3 * block)) % 4 == 1 && (y / (3 * block)) % 4 == 1;
          for (int c = 0; c < channels; c++) {
            image.set(layout.index(x, y) + c, red ? (c % 3 == 0 ? 1 : 0) : value);
          }
        }
      }
      services
          .codecs()
          .encode(image, new OutputPlan(format, OutputSettings.DEFAULT), file, Workers.SERIAL);
    }
    file.flush();
    return "%s %d x %d %s %s in blocks of %d"
        .formatted(
            format, layout.width(), layout.height(), layout.channels(), layout.sampleType(), block);
  }

  /** Writes a few frames of blocks, of which the later ones are narrower, and describes them. */
  private static String animate(Layout layout, SplittableRandom random, Spool file) {
    boolean small = Math.max(layout.width(), layout.height()) < 16_000;
    String format = small ? oneOf(random, "gif", "webp", "png") : "png";
    Layout canvas =
        format.equals("png") && layout.sampleType() != SampleType.FLOAT
            ? layout
            : layout.with(SampleType.BYTE).with(Channels.of(false, layout.channels().hasAlpha()));
    int block = oneOf(random, 1, 7, 90);
    List<Film.Part> parts = new ArrayList<>();
    for (int i = random.nextInt(2, 6); i > 0; i--) {
      long seed = random.nextLong();
      Image pixels =
          Pictures.paint(
              parts.isEmpty()
                  ? canvas
                  : canvas.sized(random.nextInt(canvas.width()) + 1, canvas.height()),
              (x, y, c) ->
                  new SplittableRandom(
                              seed + (long) (y / block) * LONGEST_SIDE + x / block + c * 7777L)
                          .nextInt(3)
                      / 2.0);
      parts.add(new Film.Part(pixels, 0, 0, 40, true, oneOf(random, Film.Disposal.values())));
    }
    byte[] bytes = new Film(canvas.width(), canvas.height(), parts, 0).file(format);
    file.write(bytes, 0, bytes.length);
    file.flush();
    return "%d frames of %s %s in blocks of %d".formatted(parts.size(), format, canvas, block);
  }

  private static void sometimes(SplittableRandom random, List<String> query, String... choices) {
    if (random.nextInt(4) == 0) {
      query.addAll(List.of(oneOf(random, choices).split("&", -1)));
    }
  }

  private static void kernel(SplittableRandom random, List<String> query) {
    query.add(
        oneOf(
            random,
            "radius=" + spread(random, 1000),
            "radius=" + (spread(random, 60) - 1),
            "relativeRadius=" + random.nextDouble(0.5)));
    sometimes(
        random,
        query,
        "kernel=gaussian",
        "kernel=ring",
        "kernel=niemitalo",
        "blades=5",
        "blades=3&transition=0.05");
    sometimes(random, query, "aspect=0.25", "aspect=1.7", "aspect=4");
    sometimes(random, query, "gamma=1", "gamma=3");
    sometimes(random, query, "edge=wrap", "edge=clamp");
    sometimes(random, query, "highlights=1", "highlights=auto", "highlights=auto");
  }

  private void output(SplittableRandom random, Layout picture, List<String> query) {
    String width = "width=" + spread(random, picture.width());
    String height = "height=" + spread(random, picture.height());
    boolean framed = random.nextInt(3) == 0;
    if (framed) {
      Size frame = size(random, mostPixels);
      query.add(oneOf(random, "fit=cover", "fit=pad"));
      query.addAll(List.of("width=" + frame.width, "height=" + frame.height));
      sometimes(random, query, "position=0,0", "position=1,1", "position=0.3,0.9");
    } else {
      sometimes(random, query, width);
      sometimes(random, query, height);
    }
    if ((framed || query.contains(width) || query.contains(height)) && random.nextBoolean()) {
      query.add("precision=draft");
    }
    String format =
        oneOf(
            random,
            "format=",
            "format=jpeg",
            "format=jpeg&quality=100",
            "format=jpeg&hdr=true",
            "format=jpeg&hdr=true&quality=100&background=f00",
            "format=png&bitDepth=16",
            "format=png&hdr=true",
            "format=webp&quality=100",
            "format=webp&lossless=true",
            "format=same&metadata=keep&colorSpace=srgb",
            "format=tiff",
            "format=gif",
            "format=tiff&hdr=true",
            "format=exr",
            "view=radius");
    query.addAll(List.of(format.split("&", -1)));
    if (!format.equals("view=radius")) {
      sometimes(random, query, "brightness=0.5", "brightness=1.5&saturation=2");
      sometimes(random, query, "grain=auto", "grain=4");
    }
  }

  /** Adds the parameters of a blur mode, and gives the names of the maps' parts that it needs. */
  private static List<String> mode(SplittableRandom random, List<String> query) {
    switch (random.nextInt(TinyModel.canRun() ? 9 : 7)) {
      case 0, 1 -> {
        sometimes(
            random,
            query,
            "focus=0",
            "focus=1",
            "focus=0.5&focusRange=0",
            "focusPoint=auto",
            "focus=0.3&foreground=0.2",
            "depthRange=0.8,0.1",
            "fNumber=1&depthUnit=0.01");
        if (random.nextBoolean() && !query.contains("fit=pad") && query.remove("view=radius")) {
          query.add("view=depth");
        }
        return random.nextInt(3) == 0
            ? List.of(InputFiles.DEPTH, InputFiles.MASK)
            : List.of(InputFiles.DEPTH);
      }
      case 2 -> {
        return List.of(InputFiles.MASK);
      }
      case 3 -> query.add("tilt=" + random.nextInt(-180, 180));
      case 4 -> {
        query.add(
            IntStream.range(0, spread(random, 30))
                .mapToObj(
                    _ ->
                        String.format(
                            Locale.ROOT,
                            "%.2f,%.2f,%.3f,%.3f",
                            random.nextDouble(),
                            random.nextDouble(),
                            1.0 / spread(random, 30),
                            1.0 / spread(random, 30)))
                .collect(Collectors.joining(",", "relativeRegions=", "")));
        sometimes(random, query, "invert=true", "feather=40&regionShape=ellipse");
        if (random.nextInt(4) == 0) {
          query.addAll(List.of("feather=40", "falloff=radius"));
        } else if (random.nextInt(4) == 0 && !query.contains("fit=pad")) {
          query.removeIf(setting -> setting.matches(BLURRING));
          query.add("fill=08f");
        }
      }
      case 7 -> query.add("estimate=" + oneOf(random, "depth", "subject", "depth,subject"));
      case 8 -> {
        query.replaceAll(setting -> setting.replace("fit=pad", "fit=cover"));
        query.add("estimate=faces");
        if (random.nextBoolean()) {
          query.removeIf(setting -> setting.matches(".*[rR]adius=.*"));
        }
        sometimes(random, query, "invert=true", "feather=40", "feather=9&falloff=radius");
      }
      default -> {}
    }
    return List.of();
  }

  @Override
  public void close() {
    services.close();
  }
}
