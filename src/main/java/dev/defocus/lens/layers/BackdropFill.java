package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.SampleType;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.levels.MixedPixels;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Arrays;

/**
 * Estimates the background that a foreground layer hides, from the background beside it. A blurred
 * foreground's edge is partly transparent, and would look hard if nothing showed through.
 */
final class BackdropFill {
  /** The background's share of the local average below which the estimate fades out. */
  private static final float FAINT_FILL = 0.02f;

  private final RenderContext context;
  private final LevelPlane levels;
  private final MixedPixels mixed;
  private final Canvas canvas;
  private final Workers workers;
  private final int channels;
  private final boolean aboveWhite;
  private final LevelPlane.Run run = new LevelPlane.Run();
  private final float[][] blurred;
  private final float[] scale;
  private final float[] faint;

  BackdropFill(
      RenderContext context, LevelPlane levels, MixedPixels mixed, Canvas canvas, Workers workers) {
    this.context = context;
    this.levels = levels;
    this.mixed = mixed;
    this.canvas = canvas;
    this.workers = workers;
    this.channels = context.channels();
    this.aboveWhite = context.layout().sampleType() == SampleType.FLOAT;
    this.blurred = new float[channels + 1][canvas.run[0].length];
    this.scale = new float[canvas.run[0].length];
    this.faint = new float[canvas.run[0].length];
  }

  /**
   * Fills the area under a layer with the local average of the layers before {@code backdropEnd}.
   */
  void paint(int layer, int backdropEnd, Plan plan, Region region) {
    plan.run(
        channels + 1,
        (x, y, length, into, at) -> {
          context.light().read(x, y, length, into, at);
          levels.read(x, y, length, run);
          float[] level = run.levels;
          float end = backdropEnd;
          for (int i = 0; i < length; i++) {
            level[i] = Samples.unit(end - level[i]);
          }
          mixed.reweigh(x, y, length, into, at, level, near -> Math.clamp(end - near, 0, 1));
          if (aboveWhite) {
            dimLights(into, at, level, length);
          }
          Samples.weigh(into, channels, at, level, length);
        },
        region,
        (x, y, length, from, at) -> {
          Samples.copy(from, at, blurred, length);
          levels.read(x, y, length, run);
          canvas.load(x, y, length);
          under(layer, length);
          canvas.store(x, y, length);
        },
        workers);
  }

  /**
   * Lowers the weight of pixels brighter than white. A lamp beside a foreground object says little
   * about what is behind that object, and would make it glow.
   */
  private void dimLights(float[][] light, int at, float[] weights, int length) {
    for (int i = 0; i < length; i++) {
      weights[i] *= weightInFill(light, at + i, 1);
    }
  }

  /** The weight of one pixel in the fill, given its light premultiplied by {@code coverage}. */
  private float weightInFill(float[][] light, int at, float coverage) {
    float brightest = 1;
    for (int c = 0; c < channels && coverage > 0; c++) {
      brightest = Math.max(brightest, light[c][at] / coverage);
    }
    return Math.max(FAINT_FILL, 1 / (brightest * brightest));
  }

  private void under(int layer, int length) {
    float[] coverage = blurred[channels];
    float[] covered = canvas.run[channels];
    float[] level = run.levels;
    float[] scale = this.scale;
    float k = layer;
    float[] faint = this.faint;
    Arrays.fill(faint, 0, length, FAINT_FILL);
    // The fade-out threshold falls with the weight, so that a background which is bright everywhere
    // still fills the area.
    for (int i = 0; i < length && aboveWhite; i++) {
      faint[i] *= weightInFill(blurred, i, coverage[i]);
    }
    for (int i = 0; i < length; i++) {
      level[i] = Samples.unit(2 - 2 * Math.abs(level[i] - k));
    }
    for (int i = 0; i < length; i++) {
      scale[i] = level[i] * (1 - covered[i]) / Math.max(coverage[i], faint[i]);
    }
    for (int p = 0; p <= channels; p++) {
      Samples.addProducts(canvas.run[p], blurred[p], scale, length);
    }
  }
}
