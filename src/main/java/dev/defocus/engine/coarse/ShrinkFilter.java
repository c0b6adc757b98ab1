package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.Weights;
import dev.defocus.engine.plane.Span;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Shrinks one axis with a Hann window that reaches to the neighbouring results' centres. It is
 * nearly as sharp as a plain average and aliases an eighth as much. Sharper filters have negative
 * weights, which in linear light draw a black ring round every lamp.
 */
public record ShrinkFilter(Span span) {
  public int to() {
    return span.results();
  }

  public double scale() {
    return span.scale();
  }

  /** The weights from the centre outwards, for a result that lies on a pixel. */
  public double[] taps() {
    double[] taps = IntStream.range(0, (int) Math.ceil(scale())).mapToDouble(this::at).toArray();
    double sum = 2 * Arrays.stream(taps).sum() - taps[0];
    return Arrays.stream(taps).map(tap -> tap / sum).toArray();
  }

  /** Makes results [first, end), from pixels that reach half a result beyond the border. */
  Weights weights(int first, int end) {
    int[] firsts = new int[end - first];
    double[][] weights = new double[end - first][];
    for (int n = 0; n < firsts.length; n++) {
      double centre = span.centre(first + n);
      firsts[n] = (int) Math.floor(centre - scale()) + 1;
      weights[n] =
          IntStream.range(firsts[n], (int) Math.ceil(centre + scale()))
              .mapToDouble(pixel -> at(pixel - centre))
              .toArray();
      double sum = Arrays.stream(weights[n]).sum();
      weights[n] = Arrays.stream(weights[n]).map(weight -> weight / sum).toArray();
    }
    return new Weights(firsts, weights);
  }

  private double at(double offset) {
    return 1 + Math.cos(Math.PI * offset / scale());
  }
}
