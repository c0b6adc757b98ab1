package dev.defocus.service.pipeline;

import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.Lens;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The blur of each frame of an animation. Its times are those of a mean frame, in multiply-adds.
 */
public sealed interface FrameBlurs {
  BlurPlan of(int frame);

  double work();

  double leastWork();

  /** The most memory that one frame takes to get its plan and be rendered by it. */
  Footprint memory(int threads);

  /** One plan serves all frames. */
  record Same(BlurPlan plan) implements FrameBlurs {
    @Override
    public BlurPlan of(int frame) {
      return plan;
    }

    @Override
    public double work() {
      return plan.work();
    }

    @Override
    public double leastWork() {
      return plan.leastWork();
    }

    @Override
    public Footprint memory(int threads) {
      return plan.memory(threads);
    }
  }

  /**
   * Each frame has regions of its own. Its plan is made once to learn the cost and again when it is
   * needed, so that only a few are held at a time.
   *
   * @param memories for one thread, for two, and so on
   */
  record Varying(
      IntFunction<BlurPlan> planning, double work, double leastWork, List<Footprint> memories)
      implements FrameBlurs {

    static Varying of(IntFunction<BlurPlan> planning, int frames, Bokeh bokeh, int threads) {
      Footprint[] most = new Footprint[threads];
      Arrays.fill(most, Footprint.NONE);
      double work = 0;
      double leastWork = 0;
      for (int frame = 0; frame < frames; frame++) {
        Checkpoint.pass();
        Varying one = MemoryLedger.briefly(costing(planning, frame, bokeh, threads));
        work += one.work / frames;
        leastWork += one.leastWork / frames;
        Arrays.setAll(most, i -> most[i].max(one.memories.get(i)));
      }
      return new Varying(planning, work, leastWork, List.of(most));
    }

    private static Supplier<Varying> costing(
        IntFunction<BlurPlan> planning, int frame, Bokeh bokeh, int threads) {
      return () -> {
        Footprint before = MemoryLedger.held();
        BlurPlan plan = planning.apply(frame);
        Footprint own =
            MemoryLedger.held().minus(before).plus(Footprint.heap(Lens.planningBytes(bokeh)));
        return new Varying(
            planning,
            plan.work(),
            plan.leastWork(),
            IntStream.rangeClosed(1, threads)
                .mapToObj(count -> plan.memory(count).plus(own))
                .toList());
      };
    }

    @Override
    public BlurPlan of(int frame) {
      return planning.apply(frame);
    }

    @Override
    public Footprint memory(int threads) {
      return memories.get(threads - 1);
    }
  }
}
