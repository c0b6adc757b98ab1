package dev.defocus.lens.grain;

import dev.defocus.image.Channels;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.light.RowBuffer;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;

/** Adds grain to a result's premultiplied light, as far as the blur took its noise away. */
public final class GrainAdder implements PixelOp {
  /** What an instance holds. */
  public static final Footprint MEMORY = Footprint.heap(NoiseField.BYTES);

  /** Less chroma noise than this share of the variance is not worth a field for each channel. */
  private static final double LEAST_CHROMA = 0.05;

  /** The tone beyond which an HDR result gets no grain. It is 256 times white. */
  private static final float HDR_WHITE = 16;

  /** Colour is divided by no less than this, so that a render's light without alpha is kept. */
  private static final float LEAST_ALPHA = 1e-3f;

  private final Noise noise;
  private final NoiseField field;
  private final NoiseLoss loss;
  private final Channels channels;
  private final GrainLoops loops;
  private final GrainLoops.Blend blend;

  /** With {@code clips}, the result ends at white, and the grain fades out towards it. */
  public GrainAdder(
      Noise noise, int frame, NoiseLoss loss, Channels channels, boolean clips, boolean vectors) {
    this.noise = noise;
    MemoryLedger.keep(NoiseField.BYTES);
    this.field = new NoiseField(noise.correlation(), frame);
    this.loss = loss;
    this.channels = channels;
    this.loops = GrainLoops.of(vectors);
    double chroma = channels.isGrey() || noise.chroma() < LEAST_CHROMA ? 0 : noise.chroma();
    this.blend =
        new GrainLoops.Blend(
            (float) Math.sqrt(1 - chroma), (float) Math.sqrt(chroma), clips ? 1 : HDR_WHITE);
  }

  @Override
  public void apply(int x, int y, int length, float[][] planes, int at) {
    float[][] buffers = RowBuffer.planes(length);
    float[] deviations = buffers[0];
    if (!loss.read(x, y, length, deviations)) {
      return;
    }
    weighByAlpha(planes, at, length, true);
    loops.scaleByTone(noise, planes[channels.isGrey() ? 0 : 1], at, deviations, 0, length);
    float[] shared = buffers[1];
    float[] own = blend.ofOwn() > 0 ? buffers[2] : shared;
    field.read(0, x, y, length, shared);
    for (int c = 0; c < channels.colours(); c++) {
      if (blend.ofOwn() > 0) {
        field.read(1 + c, x, y, length, own);
      }
      loops.add(blend, shared, own, deviations, planes[c], at, 0, length);
    }
    weighByAlpha(planes, at, length, false);
  }

  /** Grain belongs to a pixel's own colour, so the weighing is undone while it is added. */
  private void weighByAlpha(float[][] planes, int at, int length, boolean undo) {
    for (int i = at; i < at + length && channels.hasAlpha(); i++) {
      float alpha = Math.max(LEAST_ALPHA, planes[channels.colours()][i]);
      for (int c = 0; c < channels.colours(); c++) {
        planes[c][i] *= undo ? 1 / alpha : alpha;
      }
    }
  }
}
