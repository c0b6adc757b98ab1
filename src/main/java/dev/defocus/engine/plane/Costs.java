package dev.defocus.engine.plane;

/**
 * What each step takes, in the time of one multiply-add of the direct passes. {@code bench/run
 * engines} shows whether they lead to the right choice.
 */
public final class Costs {
  /** Making light of a stored sample. */
  public static final double READ = 12;

  /** Storing a sample. */
  public static final double WRITE = 18;

  /** The calls that each row of a tile needs, however short it is. */
  public static final double ROW = 1500;

  /** Keeping the sums of one sample of the direct passes. */
  public static final double DIRECT_SAMPLE = 28;

  /** One weight of the direct passes. */
  public static final double DIRECT_WEIGHT = 1.2;

  /** One weight of a kernel with no symmetry, summed directly. */
  public static final double MIXED_ROW = 1.05;

  /** Transforming along a row of a block, multiplying and transforming back, for each sample. */
  public static final double ROW_TRANSFORM = 20;

  /** One step of a transform, for each sample. A step combines four rows, or two. */
  public static final double TRANSFORM = 2.4;

  /** One pair of taps along a row of a block. */
  public static final double TAP = 1.1;

  /** One weight of the resampling, for each sample. */
  public static final double RESAMPLE = 1.4;

  /** The share of a layer that is commonly summed again, where its light lies beside black. */
  public static final double BESIDE_BLACK = 0.4;

  private Costs() {}

  /** The time for one plane of a region, with its reading and writing. */
  public static double inAll(Convolution convolution, int width, int height) {
    return READ * (width + 2.0 * convolution.reachX()) * (height + 2.0 * convolution.reachY())
        + WRITE * width * height
        + convolution.work(width, height);
  }
}
