package dev.defocus.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.defocus.codec.Coding;
import dev.defocus.codec.metadata.Profiles;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Strategy;
import dev.defocus.estimate.Estimator;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.lens.Lens;
import dev.defocus.service.admission.Deadline;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.LaneLoad;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Switches;
import dev.defocus.service.pipeline.JobPlanner;
import dev.defocus.testing.Await;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Requests;
import dev.defocus.testing.TinyModel;
import dev.defocus.testing.film.Film;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs at the edges of the limits, run with no server. */
class JobRunnerTest {
  private static final long MIB = 1 << 20;

  private final Services services =
      new Services(
          new Limits(120_000_000, 5000, 2, 0, 32, Duration.ofMinutes(2)),
          new Switches(true, true, Strategy.AUTO, TinyModel.NONE),
          new Footprint(132 * MIB, 275 * MIB));
  private final ExecutorService callers = Executors.newCachedThreadPool();
  private final CountDownLatch release = new CountDownLatch(1);

  @AfterEach
  void stop() {
    release.countDown();
    callers.close();
    services.close();
  }

  private BlurRequest request(Map<String, byte[]> files, String... pairs) {
    Map<String, MemorySegment> parts = new HashMap<>();
    files.forEach((name, file) -> parts.put(name, MemorySegment.ofArray(file)));
    return Requests.of(services.codecs(), parts, List.of(pairs));
  }

  private byte[] blur(Map<String, byte[]> files, String... pairs) throws IOException {
    var out = new ByteArrayOutputStream();
    services.jobs().blur(request(files, pairs), out, () -> false);
    return out.toByteArray();
  }

  private static byte[] grey(int width, int height, Pictures.Painter painter) {
    return Pictures.file(Pictures.paint(width, height, Channels.GREY, painter), "png");
  }

  /** Holds a slot of the large lane and so many bytes until the test ends or releases it. */
  private void holdLargeJob(Footprint memory) {
    int before = large().running() + large().waiting();
    var patient = Deadline.after(Duration.ofHours(1), () -> false);
    var _ =
        callers.submit(
            () ->
                services
                    .admission()
                    .run(1e12, memory, patient, _ -> release.await(1, TimeUnit.MINUTES)));
    Await.until(() -> large().running() + large().waiting() > before);
  }

  private LaneLoad large() {
    return services.lanes().get("large");
  }

  /** Nearly four rows of this mask lie on each row of pixels, and its edges are refined. */
  @Test
  void aSquareMaskOverAWidePictureStaysWithinItsReservation() throws IOException {
    byte[] mask = grey(1090, 1090, (x, y, _) -> (x / 9 + y / 9) % 2);
    byte[] radii =
        blur(Map.of("image", grey(1100, 280, (_, _, _) -> 0.5), "mask", mask), "view=radius");
    assertThat(Pictures.read(radii).width()).isEqualTo(1100);
  }

  @Test
  void aLargeSquareMapOverAStripIsReadInPlace() throws IOException {
    byte[] map = grey(2400, 2400, (x, y, _) -> y < 1200 ? x / 2399.0 : 1);
    byte[] radii =
        blur(
            Map.of("image", grey(1201, 24, (_, _, _) -> 0.5), "depth", map),
            "view=radius",
            "focus=1",
            "focusRange=0");
    Image expected =
        Pictures.paint(1201, 24, Channels.GREY, (x, y, _) -> y < 12 ? 1 - x / 1200.0 : 0);
    assertThat(Pictures.worstLevels(Pictures.read(radii), expected)).isLessThan(1.5);
  }

  @ParameterizedTest
  @CsvSource({"60000, 1", "1, 60000", "200000, 3"})
  void aStripShrinksToThePixelOfItsMeanLight(int width, int height) throws IOException {
    byte[] stripes = grey(width, height, (x, y, _) -> (x + y) % 2);
    Image pixel = Pictures.read(blur(Map.of("image", stripes), "radius=0", "width=1", "height=1"));
    assertThat(pixel.layout().pixels()).isEqualTo(1);
    assertThat(Pictures.levels(pixel, 0, 0)[0]).isBetween(187, 188);
  }

  /** Cancelling at ever later checks reaches every stage, within a frame and between two. */
  @ParameterizedTest
  @CsvSource({
    "gif, GifFrame.draw, Dither",
    "webp, WebpFrame.draw, Patches",
    "png, PngFrame.decode, PngEncoder"
  })
  void anAnimationIsCancelledAtAnyPointAndWritesNothing(
      String format, String decoder, String encoder) {
    List<Image> frames =
        IntStream.range(0, 4)
            .mapToObj(i -> Pictures.paint(40, 36, Channels.RGB, (x, _, _) -> (x + i) % 9 / 9.0))
            .toList();
    BlurRequest request =
        request(Map.of("image", Film.of(frames).file(format)), "frames=all", "radius=3");
    var traces = new StringWriter();
    for (int last = 1; ; last++) {
      var checks = new AtomicInteger(last);
      var out = new ByteArrayOutputStream();
      Throwable thrown =
          catchThrowable(
              () -> services.jobs().blur(request, out, () -> checks.decrementAndGet() < 0));
      if (thrown == null) {
        break;
      }
      assertThat(thrown).hasFieldOrPropertyWithValue("code", ErrorCode.CANCELLED);
      assertThat(out.size()).isZero();
      thrown.printStackTrace(new PrintWriter(traces));
    }
    assertThat(traces.toString()).contains(decoder, "Canvas.draw", "OutputPass.run", encoder);
  }

  @Test
  void anAnimationsReservationDoesNotGrowWithItsPictures() {
    Image frame = Pictures.paint(200, 100, Channels.RGB, (_, _, _) -> 0.5);
    var dot = new Film.Part(Pictures.crop(frame, 0, 0, 1, 1), 0, 0, 40, true, Film.Disposal.KEEP);
    var limits = new Limits(1_000_000, 0, 2, 0, 1, Duration.ofMinutes(1));
    var planner =
        new JobPlanner(
            services.codecs(),
            new Lens(services.engine()),
            new Estimator(TinyModel.NONE, services.processes(), 2),
            limits);
    IntToLongFunction bytes =
        count -> {
          byte[] file = new Film(200, 100, Collections.nCopies(count, dot), 0).file("gif");
          BlurRequest request = request(Map.of("image", file), "frames=all");
          return planner
              .plan(request, Optional.empty(), KernelSpec.Gaussian.KERNEL, new Warnings())
              .memory(2)
              .total();
        };
    assertThat(bytes.applyAsLong(1000)).isEqualTo(bytes.applyAsLong(100));
  }

  @Test
  void theWeightsOfManyRegionsAreCancelledRowByRow() {
    int rows = 500;
    BlurRequest request =
        request(
            Map.of("image", Pictures.file(Pictures.night(40, rows), "jpeg")),
            "radius=0",
            "invert=true",
            "relativeRegions=" + String.join(",", Collections.nCopies(256, "0,0,1,1")));
    // Only the search for a blurred pixel asks this often in so small a job.
    var checks = new AtomicInteger();
    assertThatThrownBy(
            () ->
                services
                    .jobs()
                    .blur(
                        request,
                        OutputStream.nullOutputStream(),
                        () -> checks.incrementAndGet() > rows / 2))
        .hasFieldOrPropertyWithValue("code", ErrorCode.CANCELLED)
        .hasStackTraceContaining("blursNothing");
  }

  @Test
  @Tag("slow")
  void aWaitingJobHoldsNoProfileAndStillEmbedsIt() throws Exception {
    byte[] profile = Profiles.padded(15_000_000);
    byte[] file = Profiles.inPng(Pictures.night(30, 20), profile);
    assertThat(file.length).isLessThan(50_000);
    var waitingFor = Footprint.heap(30 * MIB);
    holdLargeJob(waitingFor);
    long before = liveHeap();

    List<Future<byte[]>> jobs = new ArrayList<>();
    for (int i = 1; i <= 6; i++) {
      jobs.add(callers.submit(() -> blur(Map.of("image", file), "format=jpeg")));
      int waiting = i;
      Await.until(() -> large().waiting() == waiting);
    }
    assertThat(liveHeap() - before).isLessThan(profile.length);
    release.countDown();
    for (Future<byte[]> job : jobs) {
      assertThat(Coding.open(job.get()).colour().profile()).isEqualTo(profile);
    }
  }

  @Test
  @Tag("slow")
  void aJobThatWaitsAfterItsPlanningDropsItsPlanAndGivesTheSameAnswer() throws Exception {
    // The profile can be read in the small lane, and the picture makes the job a large one.
    byte[] profile = Profiles.padded(4_000_000);
    Map<String, byte[]> files = Map.of("image", Profiles.inPng(Pictures.night(600, 400), profile));
    String[] slow = {"radius=60", "gamma=3", "tilt=0", "format=jpeg"};
    byte[] unhindered = blur(files, slow);
    holdLargeJob(Footprint.NONE);
    holdLargeJob(Footprint.NONE);
    long before = liveHeap();

    List<Future<byte[]>> jobs = new ArrayList<>();
    for (int i = 1; i <= 4; i++) {
      jobs.add(callers.submit(() -> blur(files, slow)));
      int waiting = i;
      Await.until(() -> large().waiting() == waiting);
    }
    assertThat(liveHeap() - before).isLessThan(2L * profile.length);
    release.countDown();
    for (Future<byte[]> job : jobs) {
      assertThat(job.get()).isEqualTo(unhindered);
    }
  }

  private static long liveHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @Test
  @Tag("libraries")
  void aSmallAvifPassesLargeJobsAndItsWorkerStaysUntilTheMemoryIsUsed() throws IOException {
    Coding.needsLibheif();
    holdLargeJob(Footprint.offHeap(110 * MIB));
    holdLargeJob(Footprint.offHeap(110 * MIB));
    assertThat(blur(Map.of("image", Coding.fixture("alpha.avif")))).isNotEmpty();
    assertThat(large().running() + large().waiting()).isEqualTo(2);
    release.countDown();

    List<Integer> alive =
        services
            .admission()
            .run(
                1e12,
                Footprint.offHeap(240 * MIB),
                Deadline.after(Duration.ofMinutes(1), () -> false),
                _ -> {
                  var _ = MemoryLedger.charge(Footprint.offHeap(190 * MIB));
                  int whileThereIsRoom = services.processes().alive();
                  var _ = MemoryLedger.charge(Footprint.offHeap(10 * MIB));
                  return List.of(whileThereIsRoom, services.processes().alive());
                });
    assertThat(alive).containsExactly(1, 0);
  }
}
