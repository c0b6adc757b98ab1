package dev.defocus.service.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.image.Footprint;
import dev.defocus.service.job.RequestException;
import dev.defocus.testing.Await;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionTest {
  private static final double HUGE = 1e12;
  private static final Deadline PATIENT = Deadline.after(Duration.ofHours(1), () -> false);

  private final WorkerPool pool = new WorkerPool(2);
  private final AtomicLong spare = new AtomicLong();
  private final Admission admission = new Admission(new Footprint(400, 800), 2, pool, spare::set);
  private final JobQueue large = admission.lanes().get("large");
  private final ExecutorService callers = Executors.newCachedThreadPool();
  private final CountDownLatch release = new CountDownLatch(1);
  private final List<String> started = new CopyOnWriteArrayList<>();

  @AfterEach
  void everythingIsGivenBack() {
    release.countDown();
    callers.close();
    pool.close();
    for (JobQueue lane : admission.lanes().values()) {
      assertThat(lane.used()).isEqualTo(Footprint.NONE);
      assertThat(lane.running() + lane.waiting()).isZero();
    }
  }

  /** Returns once the job runs or waits. */
  private void hold(String name, double work, long pixels) {
    int before = large.running() + large.waiting();
    var _ =
        callers.submit(
            () ->
                admission.run(
                    work,
                    _ -> Footprint.offHeap(pixels),
                    PATIENT,
                    _ -> started.add(name) && release.await(1, TimeUnit.MINUTES)));
    Await.until(() -> large.running() + large.waiting() > before);
  }

  private RequestException refusal(long pixels, Deadline deadline) {
    return Assertions.assertThrows(
        RequestException.class,
        () -> admission.run(HUGE, _ -> Footprint.offHeap(pixels), deadline, _ -> 0));
  }

  @Test
  void jobsWaitForMemoryAndAShorterOneGoesFirst() {
    hold("running", HUGE, 600);
    hold("long", 10 * HUGE, 600);
    hold("short", HUGE, 600);
    assertThat(large.running()).isEqualTo(1);
    release.countDown();
    callers.close();
    assertThat(started).containsExactly("running", "short", "long");
  }

  @Test
  void aFullQueueRefusesLargeJobsButNotSmallOnes() {
    for (int job = 0; job < 4; job++) {
      hold("", HUGE, 350);
    }
    RequestException refusal = refusal(1, PATIENT);
    assertThat(refusal.reason()).isEqualTo(RequestException.Reason.BUSY);
    assertThat(refusal.retryAfter()).isPresent();
    assertThat(
            admission.<String, RuntimeException>run(
                1e6, _ -> Footprint.offHeap(100), PATIENT, _ -> "ran"))
        .isEqualTo("ran");
  }

  @Test
  void theMemoryThatNoJobHasIsKnownBeforeAJobStarts() {
    assertThat(
            admission.<Long, RuntimeException>run(
                HUGE, _ -> Footprint.offHeap(600), PATIENT, _ -> spare.get()))
        .isEqualTo(200);
    assertThat(spare).hasValue(800);
  }

  @Test
  void noJobWaitsItsDeadlineAway() {
    hold("", HUGE, 700);
    assertThat(refusal(1, Deadline.after(Duration.ofMillis(50), () -> false)))
        .hasMessageContaining("waited too long");
  }

  @Test
  void whatCouldNeverFitIsRefusedAndWhatBarelyFitsGetsFewerThreads() {
    assertThat(refusal(701, PATIENT).reason()).isEqualTo(RequestException.Reason.TOO_LARGE);
    int threads =
        admission.run(HUGE, count -> new Footprint(200L * count, 0), PATIENT, Workers::threads);
    assertThat(threads).isEqualTo(1);
  }

  @Test
  void theDeadlineStopsEveryThread() {
    assertThatThrownBy(
            () ->
                admission.run(
                    HUGE,
                    _ -> Footprint.offHeap(1),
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
