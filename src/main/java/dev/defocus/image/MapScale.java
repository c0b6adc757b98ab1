package dev.defocus.image;

import java.io.Serializable;

/** What a file says that the samples of its depth map or mask stand for. */
public sealed interface MapScale extends Serializable {
  /**
   * Bare numbers, whose meaning must be named by the caller or guessed.
   *
   * @param white the number that a sample of 1 stands for
   * @param unit the metres that the number 1 usually stands for, if the numbers are distances
   * @param zPass whether they are a render's depth channel, in which 0 is the sky
   */
  record Unstated(double white, double unit, boolean zPass) implements MapScale {
    /** Distances are usually millimetres in a file of integers, and else metres. */
    public Unstated(double white, boolean whole) {
      this(white, whole ? 0.001 : 1, false);
    }
  }

  /**
   * A measure that runs evenly from black to white.
   *
   * @param metric whether it is known to be in metres, or in their reciprocal
   */
  record Stated(Measure measure, double black, double white, boolean metric) implements MapScale {}

  /** A distance, its reciprocal, or a subject's share of a pixel. */
  enum Measure {
    DISTANCE,
    DISPARITY,
    COVERAGE
  }

  /** For an ordinary picture. */
  static MapScale of(SampleType sampleType) {
    return new Unstated(sampleType.white(), sampleType != SampleType.FLOAT);
  }
}
