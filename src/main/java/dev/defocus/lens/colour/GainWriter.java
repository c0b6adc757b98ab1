package dev.defocus.lens.colour;

import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.util.Objects.requireNonNull;

import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Channels;
import dev.defocus.image.GainCurve;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.light.Lineariser;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.light.Samples;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * Writes HDR light as a gain map, which holds the ratio of that light to the finished 8-bit
 * picture.
 */
public final class GainWriter implements RowWriter {
  /** Gains are kept as half floats, because the range in use is known only after the last pixel. */
  private static final GainCurve CURVE = new GainCurve.HalfFloats();

  private static final float OFFSET = (float) CURVE.ordinaryOffset();
  private static final float MOST = (float) CURVE.factor(1);

  private static final int PIECE = 1024;
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private static final class Scratch {
    final float[][] ordinary = new float[4][PIECE];
    final float[] ratios = new float[PIECE];
    final short[][] halves = new short[3][PIECE];
    final short[] pixels = new short[3 * PIECE];
  }

  private final Image picture;
  private final Image codes;
  private final Lineariser ordinary;
  private final List<PixelOp> ops;

  GainWriter(Image picture, List<PixelOp> ops, boolean vectors) {
    this.picture = picture;
    this.codes = requireNonNull(picture.gainMap()).codes();
    this.ordinary = Lineariser.of(picture, picture.colour().curves(), vectors);
    this.ops = ops;
  }

  public static Layout layoutFor(Layout picture) {
    return picture.with(Channels.of(picture.channels().isGrey(), false)).with(SampleType.SHORT);
  }

  /** Adds an empty gain map to the picture, for a GainWriter to fill. */
  public static Image withBlankMap(Image picture, PixelStore store) {
    return picture.with(
        new GainMap(
            Image.blank(layoutFor(picture.layout()), store),
            GainMap.Meaning.of(CURVE, picture.colour().primaries())));
  }

  @Override
  public void write(int x, int y, int length, float[][] planes, int at) {
    int colours = picture.channels().colours();
    if (picture.channels().hasAlpha()) {
      Samples.unpremultiply(
          planes, colours, LightWriter.faintestAlpha(SampleType.BYTE), at, length);
    }
    for (PixelOp op : ops) {
      op.apply(x, y, length, planes, at);
    }
    Scratch scratch = SCRATCH.get();
    for (int done = 0; done < length; done += PIECE) {
      int piece = Math.min(PIECE, length - done);
      ordinary.read(picture.run(x + done, y, piece), scratch.ordinary, 0, piece);
      for (int c = 0; c < colours; c++) {
        System.arraycopy(planes[c], at + done, scratch.ratios, 0, piece);
        toRatios(scratch.ratios, scratch.ordinary[c], piece);
        toHalves(scratch.ratios, scratch.halves[c], piece);
      }
      short[] pixels = colours == 1 ? scratch.halves[0] : interleaved(scratch, piece);
      MemorySegment.copy(
          pixels, 0, codes.run(x + done, y, piece), JAVA_SHORT_UNALIGNED, 0, colours * piece);
    }
  }

  private static void toRatios(float[] full, float[] ordinary, int length) {
    for (int i = 0; i < length; i++) {
      full[i] = Math.min(MOST, (Math.max(0, full[i]) + OFFSET) / (ordinary[i] + OFFSET));
    }
  }

  private static void toHalves(float[] ratios, short[] halves, int length) {
    for (int i = 0; i < length; i++) {
      halves[i] = Float.floatToFloat16(ratios[i]);
    }
  }

  private static short[] interleaved(Scratch scratch, int length) {
    short[] red = scratch.halves[0];
    short[] green = scratch.halves[1];
    short[] blue = scratch.halves[2];
    short[] pixels = scratch.pixels;
    for (int i = 0; i < length; i++) {
      pixels[3 * i] = red[i];
      pixels[3 * i + 1] = green[i];
      pixels[3 * i + 2] = blue[i];
    }
    return pixels;
  }
}
