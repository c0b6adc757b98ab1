package dev.defocus.service;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.optics.Focus;
import dev.defocus.service.job.Stage;
import dev.defocus.service.pipeline.EstimateStage;
import dev.defocus.service.pipeline.InputStage;
import dev.defocus.service.pipeline.PicturePlan;
import dev.defocus.service.pipeline.ResultBuffer;
import dev.defocus.service.pipeline.Stopwatch;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** Takes one picture through the stages of its plan. */
record PictureRun(PicturePlan plan, AdmittedJob job) {
  /** Writes the result, and gives the point that was focused on, if there is one. */
  Optional<Focus.AtPoint> run(OutputStream out) throws IOException {
    Warnings warnings = job.warnings();
    Stopwatch stopwatch = job.stopwatch();
    Workers workers = job.workers();
    try (var store = new PixelStore()) {
      var buffer = new ResultBuffer(plan, store);

      // Input.
      InputStage.Decoded input =
          buffer.prefaultDuring(() -> plan.input().decode(store, warnings, workers), workers);
      stopwatch.lap(Stage.DECODE);
      EstimateStage.Found found = plan.estimates().run(input, store, warnings, workers);
      if (!plan.estimates().isEmpty()) {
        stopwatch.lap(Stage.ESTIMATE);
      }

      // Every warning is known before the blur, so a strict caller need not wait for it.
      BlurPlan.Prepared blur =
          plan.blur().prepare(input.source(), found.maps(), found.face(), store, warnings, workers);
      plan.output().warnOfLoss(input.source(), warnings, workers);
      job.strictness().check(warnings);
      Optional<Focus.AtPoint> focus = blur.focus();

      // Rendering.
      Image result = buffer.image().withResolution(input.source().resolution());
      blur.render(result, 0, work -> job.estimate().revise(work + plan.workBesideBlur()));
      store.releaseAllBut(result);

      // Output.
      Image converted = plan.output().convert(result, store, workers);
      stopwatch.lap(Stage.BLUR);
      plan.output().encode(converted, out, workers);
      stopwatch.lap(Stage.ENCODE);
      return focus;
    }
  }
}
