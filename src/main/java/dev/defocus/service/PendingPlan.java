package dev.defocus.service;

import static java.util.Objects.requireNonNull;

import dev.defocus.service.pipeline.CostedPlan;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a job that has not yet been admitted to run. A plan can hold many megabytes, which no
 * reservation covers while the job waits. A job that must wait therefore drops its plan, and makes
 * it again when its turn comes.
 */
final class PendingPlan<P extends CostedPlan> {
  private final Supplier<P> makePlan;
  private final Footprint planning;
  private @Nullable P plan;

  /**
   * Makes the plan, under a ledger that shows how much making it again would take.
   *
   * @param usual the memory that {@code makePlan} takes without charging it
   */
  PendingPlan(Supplier<P> makePlan, Footprint usual) {
    this.plan = makePlan.get();
    this.makePlan = makePlan;
    this.planning = usual.plus(Footprint.heap(plan.keptBytes())).max(MemoryLedger.mostHeld());
  }

  /** The plan, until it is dropped. */
  P plan() {
    return requireNonNull(plan);
  }

  /** The memory to reserve, which is enough both to plan again and to run. */
  Footprint memory(int threads) {
    return plan().memory(threads).max(planning);
  }

  void drop() {
    plan = null;
  }

  /** Gives the plan to the admitted job, and charges the job for it and for its overhead. */
  P claim(int threads) {
    if (plan == null) {
      plan = makePlan.get();
    } else {
      MemoryLedger.keep(plan.keptBytes());
    }
    MemoryLedger.keep(plan.overhead(threads).heap());
    return plan;
  }
}
