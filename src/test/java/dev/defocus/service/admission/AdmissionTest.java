package dev.defocus.service.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.service.job.LaneLoad;
import dev.defocus.testing.Await;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionTest {
  private static final double HUGE = 1e12;
  private static final Deadline PATIENT = Deadline.after(Duration.ofHours(1), () -> false);

  /** Small jobs then have 100 bytes and large ones 500, and either may take these as well. */
  private static final long PROCESS = 200;

  private final WorkerPool pool = new WorkerPool(2);
  private final AtomicLong spare = new AtomicLong();
  private final Admission admission =
      new Admission(new Footprint(400, 800), PROCESS, 2, pool, spare::set);

  private final ExecutorService callers = Executors.newCachedThreadPool();
  private final CountDownLatch release = new CountDownLatch(1);
  private final List<String> started = new CopyOnWriteArrayList<>();

  private LaneLoad large() {
    return admission.lanes().get("large");
  }

  @AfterEach
  void everythingIsGivenBack() {
    release.countDown();
    callers.close();
    pool.close();
    for (LaneLoad lane : admission.lanes().values()) {
      assertThat(lane.used()).isEqualTo(Footprint.NONE);
      assertThat(lane.running() + lane.waiting()).isZero();
    }
  }

  /** Returns once the job runs or waits. */
  private void hold(String name, double work, long pixels) {
    int before = large().running() + large().waiting();
    var _ =
        callers.submit(
            () ->
                admission.run(
                    work,
                    Footprint.offHeap(pixels),
                    PATIENT,
                    _ -> started.add(name) && release.await(1, TimeUnit.MINUTES)));
    Await.until(() -> large().running() + large().waiting() > before);
  }

  private RequestException refusal(long pixels, Deadline deadline) {
    return Assertions.assertThrows(
        RequestException.class,
        () -> admission.run(HUGE, Footprint.offHeap(pixels), deadline, _ -> 0));
  }

  @Test
  void jobsWaitForMemoryAndAShorterOneGoesFirst() {
    hold("running", HUGE, 600);
    hold("long", 10 * HUGE, 600);
    hold("short", HUGE, 600);
    assertThat(large().running()).isEqualTo(1);
    release.countDown();
    callers.close();
    assertThat(started).containsExactly("running", "short", "long");
  }

  @Test
  void aFullQueueRefusesLargeJobsButNotSmallOnes() {
    for (int job = 0; job < 4; job++) {
      hold("", HUGE, 250);
    }
    RequestException refusal = refusal(1, PATIENT);
    assertThat(refusal.code()).isEqualTo(ErrorCode.BUSY);
    assertThat(refusal.retryAfter()).isPresent();
    assertThat(
            admission.<String, RuntimeException>run(
                1e6, Footprint.offHeap(100), PATIENT, _ -> "ran"))
        .isEqualTo("ran");
  }

  @Test
  void memoryIsFreeUntilAJobAllocatesIt() {
    List<Long> seen =
        admission.run(
            HUGE,
            Footprint.offHeap(600),
            PATIENT,
            _ -> {
              long before = spare.get();
              var _ = MemoryLedger.charge(Footprint.offHeap(450));
              return List.of(before, spare.get());
            });
    assertThat(seen).containsExactly(800L, 350L);
    assertThat(spare).hasValue(800);
  }

  @Test
  void largeJobsLeaveRoomForASmallOneThatNeedsAProcess() {
    hold("", HUGE, 350);
    hold("", HUGE, 350);
    assertThat(large().running()).isEqualTo(1);
    Footprint used =
        admission.run(
            1e6,
            Footprint.offHeap(PROCESS + 10),
            PATIENT,
            _ -> admission.lanes().get("small").used());
    assertThat(used.offHeap()).isEqualTo(PROCESS + 10);
  }

  @Test
  void aSmallJobThatWaitsForTheReserveHoldsUpNoOtherSmallJob() throws Exception {
    hold("", HUGE, 700);
    var waiting =
        callers.submit(() -> admission.run(1e6, Footprint.offHeap(PROCESS), PATIENT, _ -> "ran"));
    Await.until(() -> admission.lanes().get("small").waiting() == 1);
    assertThat(
            admission.<String, RuntimeException>run(
                1e6, Footprint.offHeap(100), PATIENT, _ -> "passed"))
        .isEqualTo("passed");
    assertThat(waiting).isNotDone();
    release.countDown();
    assertThat(waiting.get()).isEqualTo("ran");
  }

  @Test
  void aJobThatGoesOverItsReservationOnAnyThreadFailsAndIsCounted() {
    assertThatThrownBy(
            () ->
                admission.run(
                    HUGE,
                    Footprint.heap(100),
                    PATIENT,
                    workers -> {
                      var both = new Phaser(2);
                      workers.forEach(
                          2,
                          _ -> {
                            both.arriveAndAwaitAdvance();
                            MemoryLedger.keep(60);
                          });
                      return 0;
                    }))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("heap=120");
    assertThat(admission.overruns()).isEqualTo(1);
  }

  @Test
  void aGrowingTaskIsRunAgainWithWhatItNeedsOrRefused() {
    LongFunction<Long> reservedFor =
        bytes ->
            admission.runGrowing(
                Footprint.heap(10),
                PATIENT,
                () -> {
                  MemoryLedger.keep(bytes);
                  return admission.lanes().values().stream()
                      .mapToLong(lane -> lane.used().heap())
                      .sum();
                });
    assertThat(reservedFor.apply(5)).isEqualTo(10);
    assertThat(reservedFor.apply(250)).isEqualTo(260);
    assertThatThrownBy(() -> reservedFor.apply(301))
        .hasFieldOrPropertyWithValue("code", ErrorCode.TOO_MUCH_MEMORY);
    assertThat(admission.overruns()).isZero();
  }

  @Test
  void noJobWaitsItsDeadlineAway() {
    hold("", HUGE, 700);
    assertThat(refusal(1, Deadline.after(Duration.ofMillis(50), () -> false)))
        .hasMessageContaining("waited too long");
  }

  @Test
  void whatCouldNeverFitIsRefusedAndWhatBarelyFitsGetsFewerThreads() {
    assertThat(refusal(701, PATIENT).code()).isEqualTo(ErrorCode.TOO_MUCH_MEMORY);
    int threads =
        admission.run(
            HUGE, count -> new Footprint(200L * count, 0), PATIENT, () -> {}, Workers::threads);
    assertThat(threads).isEqualTo(1);
  }

  @Test
  void theDeadlineStopsEveryThread() {
    assertThatThrownBy(
            () ->
                admission.run(
                    HUGE,
                    Footprint.offHeap(1),
                    Deadline.after(Duration.ofMillis(100), () -> false),
                    workers -> {
                      workers.forEach(
                          Integer.MAX_VALUE >> 8, _ -> LockSupport.parkNanos(1_000_000));
                      return 0;
                    }))
        .hasMessageContaining("deadline of 0.1 s");
  }

  @ParameterizedTest
  @CsvSource({"512, 2048, true, 339, 1312", "512, 24000, false, 339, 512", "96, 256, true, 24, 16"})
  void theBudgetFollowsTheLimit(long maxHeap, long total, boolean limited, long heap, long pixels) {
    Footprint budget = MemoryBudget.of(maxHeap << 20, total << 20, limited);
    assertThat(List.of(budget.heap() >> 20, budget.offHeap() >> 20)).containsExactly(heap, pixels);
  }
}
