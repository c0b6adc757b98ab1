package dev.defocus.service;

import dev.defocus.codec.AnimationFile;
import dev.defocus.codec.AnimationOutput;
import dev.defocus.codec.format.AnimationLimits;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.image.PixelStores;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.service.job.Stage;
import dev.defocus.service.pipeline.AnimationPlan;
import dev.defocus.service.pipeline.EstimateStage;
import dev.defocus.service.pipeline.InputStage;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Takes an animation through the stages of its plan, a batch of frames at a time. */
final class AnimationRun {
  /** A frame with all that its blur needs, which lies in its store. */
  private record Frame(int number, Image source, EstimateStage.Found found, PixelStore store) {}

  private final AnimationPlan plan;
  private final AnimationLimits limits;
  private final AdmittedJob job;
  private final Workers workers;

  /** The first frame's focus, which all others keep so that it does not jump. */
  private Optional<Focus.AtPoint> focus = Optional.empty();

  AnimationRun(AnimationPlan plan, AnimationLimits limits, AdmittedJob job) {
    this.plan = plan;
    this.limits = limits;
    this.job = job;
    this.workers = job.workers();
  }

  /**
   * Writes the result, and gives the point that was focused on, if there is one. Nothing is written
   * unless all frames succeed.
   */
  Optional<Focus.AtPoint> run(OutputStream out) throws IOException {
    try (var store = new PixelStore();
        var body = new Spool()) {
      List<MapImage> maps = plan.first().input().decodeMaps(store, workers);
      AnimationFile.Reader reader = plan.input().read(store);
      AnimationOutput.Writer writer = plan.output().write(store);
      for (int done = 0; done < plan.frames(); ) {
        // The first frame runs alone, since it settles the focus.
        int count =
            done == 0 ? 1 : Math.min(plan.batchSize(workers.threads()), plan.frames() - done);
        try (var stores = new PixelStores(count)) {
          List<Frame> frames = input(done, reader, maps, stores);
          writer.write(blur(frames), body, workers);
          job.stopwatch().lap(Stage.ENCODE);
        }
        done += count;
        limits.checkSize(body.size(), done, plan.frames());
      }
      writer.head(body.size(), out);
      body.stream().transferTo(out);
      job.stopwatch().lap(Stage.ENCODE);
      return focus;
    }
  }

  /** Models run on one frame after another, since each of them uses all threads. */
  private List<Frame> input(
      int first, AnimationFile.Reader reader, List<MapImage> maps, PixelStores stores) {
    List<Image> pictures = reader.next(stores, workers);
    job.stopwatch().lap(Stage.DECODE);
    EstimateStage estimates =
        first == 0 ? plan.first().estimates() : plan.first().estimates().withoutFocus();
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < pictures.size(); i++) {
      PixelStore store = stores.get(i);
      // A blur changes its maps as it reads them, so each frame gets copies.
      var decoded =
          new InputStage.Decoded(
              pictures.get(i), maps.stream().map(map -> map.copyInto(store)).toList());
      EstimateStage.Found found =
          MemoryLedger.briefly(() -> estimates.run(decoded, store, job.warnings(), workers));
      frames.add(new Frame(first + i, decoded.source(), found, store));
    }
    if (!estimates.isEmpty()) {
      job.stopwatch().lap(Stage.ESTIMATE);
    }
    return frames;
  }

  private List<Image> blur(List<Frame> frames) {
    List<Warnings> warnings = frames.stream().map(_ -> new Warnings()).toList();
    List<Image> results = workers.map(frames.size(), i -> blur(frames.get(i), warnings.get(i)));
    // Only an estimated map differs from frame to frame, and so do its warnings.
    boolean differ = !plan.first().estimates().maps().isEmpty();
    for (int i = 0; i < frames.size(); i++) {
      String place = "In frame %d, and perhaps in later ones: ".formatted(frames.get(i).number + 1);
      job.warnings().addNewKinds(warnings.get(i), differ ? place : "");
    }
    job.strictness().check(job.warnings());
    job.stopwatch().lap(Stage.BLUR);
    return results;
  }

  private Image blur(Frame frame, Warnings warnings) {
    Workers few = workers.atMost(plan.threadsAFrame(workers.threads()));
    Image result =
        plan.first().blur().blankResult(frame.store).withResolution(frame.source.resolution());
    MemoryLedger.step(
        plan.blurs().memory(few.threads()), () -> render(frame, result, warnings, few));
    frame.store.releaseAllBut(result);
    return plan.first().output().convert(result, frame.store, few);
  }

  private void render(Frame frame, Image result, Warnings warnings, Workers few) {
    boolean first = frame.number == 0;
    try (var scratch = new PixelStore()) {
      BlurPlan.Prepared blur =
          plan.blurs()
              .of(frame.number)
              .prepare(
                  frame.source,
                  frame.found.maps(),
                  first ? frame.found.face() : focus,
                  scratch,
                  warnings,
                  few);
      if (first) {
        focus = blur.focus();
      }
      // The first frame's layers stand for all, so that a job is refused at once or not at all.
      DoubleConsumer revise = first ? work -> job.estimate().revise(plan.workGiven(work)) : _ -> {};
      blur.render(result, frame.number, revise);
    }
  }
}
