package dev.defocus.lens.grain;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.CurveTable;
import dev.defocus.lens.light.LightReader;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Measures a photo's noise in blocks from all over it. What a smooth surface cannot explain in a
 * block is noise and texture, so the smoothest blocks tell the noise.
 */
public final class NoiseMeter {
  private static final int SIDE = 16;
  private static final int MOST_BLOCKS = 400;

  /** The share of the blocks that are taken to have no texture. */
  private static final double SMOOTH = 0.06;

  /** A larger share, whose blocks are still smooth enough to tell the noise's colour and size. */
  private static final double FAIRLY_SMOOTH = 0.3;

  /** Makes up for choosing the smoothest blocks, and for the noise that the surface explains. */
  private static final double BIAS = 1.1;

  /** The deviation, in 8-bit levels, below which a block is flat. */
  private static final double FLAT = 0.05;

  /** The noise, in 8-bit levels, that any photo may have. More needs evidence. */
  private static final double USUAL_LEVELS = 1.6;

  /** The most noise, in 8-bit levels, that is believed. */
  private static final double MOST_LEVELS = 30;

  /** The fewest blocks from which one range of tones is judged by itself. */
  private static final int LEAST_IN_TONE = 20;

  /** The levels that divide dark, middle and bright tones. */
  private static final int[] TONES = {0, 80, 170, 256};

  private static final CurveTable TO_VALUES = new CurveTable(ToneCurve.SRGB::fromLinear);
  private static final double[][] SURFACES = surfaces(SIDE);
  private static final double[][] FINE_SURFACES = surfaces(SIDE / 2);

  /**
   * One block's figures, in 8-bit levels.
   *
   * @param deviation that of the channels from smooth surfaces
   * @param fineDeviation the same for the block's first quarter, which less texture fits into
   */
  private record Block(
      double tone, double deviation, double fineDeviation, double chroma, double correlation) {}

  private NoiseMeter() {}

  public static Noise measure(Image picture, Workers workers) {
    int columns = picture.width() / SIDE;
    long all = (long) columns * (picture.height() / SIDE);
    var found = new Block[(int) Math.min(all, MOST_BLOCKS)];
    var light = new LightReader(picture);
    workers.forEachRow(
        found.length,
        n -> {
          // Each block is drawn from its own stretch of the grid, so that none can line up with a
          // pattern.
          long first = n * all / found.length;
          long block =
              first + new SplittableRandom(n).nextLong((n + 1) * all / found.length - first);
          found[n] =
              measure(
                  levels(
                      light,
                      picture.channels(),
                      (int) (block % columns) * SIDE,
                      (int) (block / columns) * SIDE));
        });
    // A clipped block has lost its noise.
    List<Block> blocks =
        Stream.of(found).filter(block -> block.tone > 2 && Math.abs(block.tone - 255) > 2).toList();
    // A few blocks without any are a border or a caption. Many mean that the picture has none.
    List<Block> noisy = blocks.stream().filter(block -> block.deviation > FLAT).toList();
    return noisy.size() > (1 - FAIRLY_SMOOTH) * blocks.size() ? summarise(noisy) : Noise.even(0);
  }

  private static Noise summarise(List<Block> blocks) {
    double whole = deviation(blocks);
    double limit = quantile(blocks, FAIRLY_SMOOTH, Block::deviation);
    // Strong noise gives all smooth blocks one deviation. Where even those differ, they hold
    // texture.
    double evenness =
        quantile(blocks, SMOOTH / 3, Block::deviation)
            / quantile(blocks, 2 * SMOOTH, Block::deviation);
    double most =
        USUAL_LEVELS
            + Samples.ramp(evenness, 0.7, 0.82) * Math.max(0, 2 * BIAS * whole - USUAL_LEVELS);
    double[] tones = new double[TONES.length - 1];
    for (int t = 0; t < tones.length; t++) {
      int from = TONES[t];
      int to = TONES[t + 1];
      List<Block> own =
          blocks.stream().filter(block -> block.tone >= from && block.tone < to).toList();
      // A tone may show only texture, so it may not stray far from the whole picture's figure.
      double found = own.size() < LEAST_IN_TONE ? whole : Math.min(deviation(own), 2 * whole);
      tones[t] = Math.min(Math.min(MOST_LEVELS, most), BIAS * found);
    }
    List<Block> smooth = blocks.stream().filter(block -> block.deviation <= limit).toList();
    return new Noise(
        tones[0],
        tones[1],
        tones[2],
        quantile(smooth, 0.5, Block::chroma),
        quantile(smooth, 0.5, Block::correlation));
  }

  /**
   * Noise is nearly as strong in a quarter of a block as in all of it, and texture is far weaker.
   */
  private static double deviation(List<Block> blocks) {
    return Math.min(
        quantile(blocks, SMOOTH, Block::deviation),
        2 * quantile(blocks, SMOOTH, Block::fineDeviation));
  }

  private static double quantile(List<Block> blocks, double share, ToDoubleFunction<Block> figure) {
    return blocks.stream().mapToDouble(figure).sorted().toArray()[(int) (share * blocks.size())];
  }

  /** The 8-bit sRGB levels of each colour in the block at (x, y). */
  private static float[][] levels(RowReader light, Channels channels, int x, int y) {
    float[][] planes = new float[channels.count()][SIDE * SIDE];
    for (int j = 0; j < SIDE; j++) {
      light.read(x, y + j, SIDE, planes, j * SIDE);
    }
    float[][] block = Arrays.copyOf(planes, channels.colours());
    for (float[] plane : block) {
      TO_VALUES.apply(plane, 0, plane.length);
      Samples.map(plane, value -> 255 * value, 0, plane.length);
    }
    return block;
  }

  private static Block measure(float[][] block) {
    int colours = block.length;
    double tone = 0;
    double variance = 0;
    double fineVariance = 0;
    double products = 0;
    double[] grey = new double[SIDE * SIDE];
    for (float[] plane : block) {
      double[] rest = residuals(plane, SIDE);
      for (int at = 0; at < rest.length; at++) {
        tone += plane[at];
        grey[at] += rest[at] / colours;
        products += at % SIDE > 0 ? rest[at] * rest[at - 1] : 0;
        products += at >= SIDE ? rest[at] * rest[at - SIDE] : 0;
      }
      variance += meanSquare(rest) / colours;
      fineVariance += meanSquare(residuals(plane, SIDE / 2)) / colours;
    }
    double safe = variance + 1e-12;
    // The mean of three channels keeps a third of the variance that they do not share.
    double chroma = Math.clamp(1.5 * (variance - meanSquare(grey)) / safe, 0, 1);
    double correlation = products / (2 * SIDE * (SIDE - 1) * colours) / safe;
    return new Block(
        tone / (colours * grey.length),
        Math.sqrt(variance),
        Math.sqrt(fineVariance),
        chroma,
        correlation);
  }

  /** A block's first square of this side, less the quadratic surface that fits it best. */
  private static double[] residuals(float[] block, int side) {
    double[] rest = new double[side * side];
    Arrays.setAll(rest, at -> block[at / side * SIDE + at % side]);
    for (double[] basis : side == SIDE ? SURFACES : FINE_SURFACES) {
      double part = 0;
      for (int at = 0; at < rest.length; at++) {
        part += rest[at] * basis[at];
      }
      for (int at = 0; at < rest.length; at++) {
        rest[at] -= part * basis[at];
      }
    }
    return rest;
  }

  /** An orthonormal basis of the quadratic surfaces on a square. */
  private static double[][] surfaces(int side) {
    double meanSquare = (side * side - 1) / 12.0;
    double[][] bases = new double[6][side * side];
    for (int at = 0; at < side * side; at++) {
      int row = at / side;
      double x = at % side - (side - 1) / 2.0;
      double y = row - (side - 1) / 2.0;
      double[] values = {1, x, y, x * y, x * x - meanSquare, y * y - meanSquare};
      for (int n = 0; n < values.length; n++) {
        bases[n][at] = values[n];
      }
    }
    for (double[] basis : bases) {
      double length = Math.sqrt(meanSquare(basis) * basis.length);
      Arrays.setAll(basis, at -> basis[at] / length);
    }
    return bases;
  }

  private static double meanSquare(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum / values.length;
  }
}
