package dev.defocus.service;

import dev.defocus.service.admission.Admission;
import dev.defocus.service.admission.Deadline;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Stage;
import dev.defocus.service.pipeline.FacePlan;
import dev.defocus.service.pipeline.FoundFaces;
import dev.defocus.service.pipeline.Stopwatch;
import dev.defocus.work.Footprint;
import java.util.Optional;
import java.util.function.Supplier;

/** Runs the search for faces as a job of its own, for a blur or an inspection. */
record FaceJobs(Admission admission, Limits limits) {

  /**
   * Plans the search and runs it, unless its result was kept.
   *
   * @param opening the memory that reading the file's headers takes
   */
  FoundFaces find(
      Supplier<FacePlan> makePlan, Footprint opening, Deadline deadline, Stopwatch stopwatch) {
    var pending =
        admission.runGrowing(opening, deadline, () -> new PendingPlan<>(makePlan, opening));
    stopwatch.lap(Stage.QUEUE);
    // A still's search is bounded by the limit on pixels.
    if (pending.plan().frames() > 1) {
      var _ = new WorkEstimate(limits.maxWork(), pending.plan().frames(), pending.plan().work());
    }
    Optional<FoundFaces> known = pending.plan().known();
    FoundFaces faces =
        known.isPresent()
            ? known.get()
            : admission.run(
                pending.plan().work(),
                pending::memory,
                deadline,
                pending::drop,
                workers -> {
                  FacePlan plan = pending.claim(workers.threads());
                  stopwatch.lap(Stage.QUEUE);
                  return plan.run(stopwatch, workers);
                });
    stopwatch.lap(Stage.ESTIMATE);
    return faces;
  }
}
