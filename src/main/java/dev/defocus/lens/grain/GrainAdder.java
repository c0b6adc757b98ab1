package dev.defocus.lens.grain;

import dev.defocus.image.Channels;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.light.RowBuffer;
import dev.defocus.lens.light.Samples;

/**
 * Adds grain to a result's premultiplied light, as far as the blur took its noise away.
 *
 * <p>Noise is even in stored values and not in light. Converting both ways would take longer than
 * all the rest, so the sRGB curve is replaced by its first two derivatives. Those are close to
 * polynomials in the root of the light, which is called the tone here.
 */
public final class GrainAdder implements PixelOp {
  // The tones for which Noise gives its three deviations.
  private static final float DARK = 0.16f;
  private static final float MIDDLE = 0.45f;
  private static final float BRIGHT = 0.8f;

  /** Less chroma noise than this share of the variance is not worth a field for each channel. */
  private static final double LEAST_CHROMA = 0.05;

  private final Noise noise;
  private final NoiseField field;
  private final NoiseLoss loss;
  private final Channels channels;
  private final float chroma;
  private final boolean clips;

  /** With {@code clips}, the result ends at white, and the grain fades out towards it. */
  public GrainAdder(Noise noise, NoiseLoss loss, Channels channels, boolean clips) {
    this.noise = noise;
    this.field = new NoiseField(noise.correlation());
    this.loss = loss;
    this.channels = channels;
    this.chroma = channels.isGrey() || noise.chroma() < LEAST_CHROMA ? 0 : (float) noise.chroma();
    this.clips = clips;
  }

  @Override
  public void apply(int x, int y, int length, float[][] planes, int at) {
    int end = at + length;
    float[][] buffers = RowBuffer.planes(end);
    float[] amounts = buffers[0];
    if (!loss.read(x, y, length, amounts, at)) {
      return;
    }
    float[] tones = buffers[1];
    float[] shared = buffers[2];
    float[] own = buffers[3];
    if (channels.hasAlpha()) {
      Samples.multiply(amounts, planes[channels.colours()], at, length);
    }
    roots(planes[channels.isGrey() ? 0 : 1], tones, at, end);
    scaleByTone(amounts, tones, own, at, end);
    field.read(0, x, y, length, shared, at);
    for (int c = 0; c < channels.colours(); c++) {
      if (chroma > 0) {
        field.read(1 + c, x, y, length, own, at);
        blend(own, shared, at, end);
      } else {
        System.arraycopy(shared, at, own, at, length);
      }
      roots(planes[c], tones, at, end);
      scaleWithinRange(own, amounts, tones, at, end);
      add(planes[c], own, tones, at, end);
    }
  }

  private static void roots(float[] light, float[] tones, int from, int to) {
    for (int i = from; i < to; i++) {
      tones[i] = (float) Math.sqrt(Math.abs(light[i]));
    }
  }

  /** Multiplies the amounts by the noise's deviation at each tone, with white as 1. */
  private void scaleByTone(float[] amounts, float[] tones, float[] deviations, int from, int to) {
    // The deviation runs straight between the three tones and is level beyond them. Such a line is
    // a
    // sum of absolute values, which compile to faster vector code than minima and maxima.
    float lower = (float) (noise.middle() - noise.dark()) / (MIDDLE - DARK) / 510;
    float upper = (float) (noise.bright() - noise.middle()) / (BRIGHT - MIDDLE) / 510;
    float base = (float) (noise.dark() + noise.bright()) / 510;
    for (int i = from; i < to; i++) {
      deviations[i] =
          base + lower * Math.abs(tones[i] - DARK) - upper * Math.abs(tones[i] - BRIGHT);
    }
    float bend = upper - lower;
    for (int i = from; i < to; i++) {
      amounts[i] *= deviations[i] + bend * Math.abs(tones[i] - MIDDLE);
    }
  }

  private void blend(float[] own, float[] shared, int from, int to) {
    float ofOwn = (float) Math.sqrt(chroma);
    float ofShared = (float) Math.sqrt(1 - chroma);
    for (int i = from; i < to; i++) {
      own[i] = ofOwn * own[i] + ofShared * shared[i];
    }
  }

  /** Scales the noise by the amounts, but by no more than half the way to black or to white. */
  private void scaleWithinRange(float[] values, float[] amounts, float[] tones, int from, int to) {
    float middle = clips ? 0.5f : 8;
    for (int i = from; i < to; i++) {
      float room = middle - Math.abs(tones[i] - middle);
      float limit = 0.25f * (room + Math.abs(room));
      values[i] *= 0.5f * (amounts[i] + limit - Math.abs(amounts[i] - limit));
    }
  }

  /** Moves the light as adding the noise to its sRGB value would. */
  private static void add(float[] light, float[] noise, float[] tones, int from, int to) {
    for (int i = from; i < to; i++) {
      float tone = tones[i];
      // The slope is 0.0774 on the curve's straight part near black, and this much more above it.
      float rise = tone * (1.85f + 0.47f * tone) - 0.1124f;
      tones[i] = rise + Math.abs(rise);
      light[i] += noise[i] * noise[i] * (1.6f * tone / (0.2f + tone));
    }
    for (int i = from; i < to; i++) {
      light[i] += noise[i] * (0.0774f + 0.5f * tones[i]);
    }
  }
}
