package dev.defocus.image;

import java.io.Serializable;

/** What a file says that the samples of its depth map or mask stand for. */
public sealed interface MapScale extends Serializable {
  /**
   * Bare numbers, whose meaning must be named by the caller or guessed.
   *
   * @param white the number that a sample of 1 stands for
   * @param whole whether the file stored integers
   * @param zPass whether they are a render's depth channel, in which 0 is the sky
   */
  record Unstated(double white, boolean whole, boolean zPass) implements MapScale {
    public Unstated(double white, boolean whole) {
      this(white, whole, false);
    }
  }

  /**
   * A measure that runs evenly from black to white.
   *
   * @param metric whether it is known to be in metres, or in their reciprocal
   */
  record Stated(Measure measure, double black, double white, boolean metric) implements MapScale {}

  /** A distance, or its reciprocal. */
  enum Measure {
    DISTANCE,
    DISPARITY
  }

  /** For an ordinary picture. */
  static MapScale of(SampleType sampleType) {
    return new Unstated(sampleType.white(), sampleType != SampleType.FLOAT);
  }
}
