package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.grain.NoiseLoss;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.light.Overlay;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Blurs what lies behind a {@link Subject} by the whole radius, without the subject's own light.
 */
public final class MaskBlur {
  private final RenderContext context;
  private final Subject subject;
  private final Workers workers;
  private final int channels;
  private final Plan plan;

  /**
   * The least blurred weight that light is divided by. Anything smaller is mostly the kernel's
   * ripple, and is less than a single pixel contributes.
   */
  private final float faint;

  public MaskBlur(RenderContext context, Subject subject, Workers workers) {
    this.context = context;
    this.subject = subject;
    this.workers = workers;
    this.channels = context.channels();
    this.plan = context.weighted(context.radius());
    this.faint = Math.min(1e-3f, 0.1f / (1f + plan.reachX()) / (1f + plan.reachY()));
  }

  /**
   * Renders the picture. Before any convolution runs, {@code layerWork} receives their total work,
   * and it may throw to refuse the job.
   */
  public void run(DoubleConsumer layerWork) {
    CellSet behind = subject.background();
    List<Region> tiles = Canvas.tiles(context.area(), plan.reachX());
    layerWork.accept(tiles.stream().mapToDouble(tile -> work(tile, behind)).sum());
    context.noiseLoss().ifPresent(this::noteNoise);
    workers.forEach(
        tiles.size(),
        i -> {
          Region tile = tiles.get(i);
          Workers serial = Workers.serial(workers::checkpoint);
          if (isPlain(tile)) {
            context.blur(context.radius(), tile, serial);
            return;
          }
          context.blur(0, tile, serial);
          try (var overlay = subject.new Overlay(tile, serial)) {
            var painter = new Painter(overlay, tile.width());
            behind.cover(tile, plan::work).forEach(part -> painter.paint(part, serial));
          }
        });
  }

  private void noteNoise(NoiseLoss loss) {
    float blurred = loss.surviving(context.radius());
    loss.note(
        List.of(context.area()),
        block -> {
          if (!subject.touches(block)) {
            return new NoiseLoss.Even(blurred);
          }
          var run = new LevelPlane.Run();
          return (x, y, length, into) -> {
            float[] matte = subject.read(x, y, length, run);
            for (int i = 0; i < length; i++) {
              into[i] = Samples.mix(blurred, 1, matte[i]);
            }
          };
        },
        workers);
  }

  private boolean isPlain(Region tile) {
    return plan.isIdentity() || subject.isFarFrom(tile, plan);
  }

  private double work(Region tile, CellSet behind) {
    return isPlain(tile)
        ? channels * plan.work(List.of(tile))
        : subject.work(tile) + (channels + 1) * plan.layerWork(behind.cover(tile, plan::work));
  }

  /** Renders the parts of one tile. */
  private final class Painter {
    private final Subject.Overlay overlay;
    private final LevelPlane.Run run = new LevelPlane.Run();
    private final float[][] blurred;
    private final float[][] sharp;
    private final float[] missing;
    private final float[] ones;

    Painter(Subject.Overlay overlay, int width) {
      this.overlay = overlay;
      this.blurred = new float[channels + 1][width];
      this.sharp = new float[channels][width];
      this.missing = new float[width];
      this.ones = new float[width];
      Arrays.fill(ones, 1);
    }

    void paint(Region region, Workers serial) {
      RowReader light = context.light(context.radius(), plan);
      plan.run(
          channels + 1,
          (x, y, length, into, at) -> {
            light.read(x, y, length, into, at);
            float[] matte = subject.read(x, y, length, run);
            float[] weights = run.weights;
            // Mixed pixels get little weight, because the subject's colour in them would spread as
            // a glow.
            for (int i = 0; i < length; i++) {
              float clear = 1 - matte[i];
              weights[i] *= clear * (0.02f + 0.98f * clear * clear * clear);
            }
            Samples.weigh(into, channels, at, weights, length);
          },
          region,
          this::write,
          serial);
    }

    private void write(int x, int y, int length, float[][] from, int at) {
      Samples.copy(from, at, blurred, length);
      context.light().read(x, y, length, sharp, 0);
      Samples.unweigh(blurred, faint, sharp, missing, length);
      overlay.compose(x, y, length, sharp, blurred, ones);
      context.writer().write(x, y, length, sharp, 0);
    }
  }
}
