package dev.defocus.engine.loops;

import static java.util.Objects.requireNonNull;

import dev.defocus.kernel.model.SeparableTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The horizontal and vertical passes of a kernel, in the basis that is cheapest to run.
 *
 * <p>Raw components cancel heavily, which costs float precision. Gauss-Jordan elimination gives the
 * same kernel with horizontal taps that are the identity on as many columns as there are terms.
 * Those columns need no multiplying, the vertical taps become plain columns of the kernel, and a
 * small kernel needs no more terms than it has columns.
 */
public record Passes(List<TermGroup> groups, int reachX, int reachY) {
  /** Terms smaller than this share of the largest weight are far under float precision. */
  private static final double NEGLIGIBLE = 1e-10;

  /** Sorts the terms into the groups that the loops run. */
  public static Passes of(SeparableTerms source) {
    SeparableTerms terms = source.map(Passes::halveCentre, Passes::halveCentre);
    Map<Integer, Integer> pivotOfTerm =
        eliminate(terms.horizontal(), terms.vertical(), NEGLIGIBLE * source.peak());
    int[] offsets =
        IntStream.rangeClosed(0, terms.reachX())
            .filter(d -> !pivotOfTerm.containsValue(d))
            .toArray();
    List<Integer> kept = List.copyOf(pivotOfTerm.keySet());
    List<TermGroup> groups = new ArrayList<>();
    int size = TermGroup.SIZE;
    for (int first = 0; first < kept.size(); first += size) {
      var group =
          new TermGroup(
              new int[size],
              offsets,
              new float[offsets.length][size],
              new float[terms.reachY() + 1][size]);
      for (int t = 0; t < Math.min(size, kept.size() - first); t++) {
        int term = kept.get(first + t);
        group.pivots()[t] = requireNonNull(pivotOfTerm.get(term));
        for (int i = 0; i < offsets.length; i++) {
          group.horizontal()[i][t] = (float) terms.horizontal()[term][offsets[i]];
        }
        for (int j = 0; j <= terms.reachY(); j++) {
          group.vertical()[j][t] = (float) terms.vertical()[term][j];
        }
      }
      groups.add(group);
    }
    return new Passes(List.copyOf(groups), terms.reachX(), terms.reachY());
  }

  /** Multiply-adds for each sample. */
  public long cost() {
    return groups.stream()
        .mapToLong(g -> (long) TermGroup.SIZE * (g.horizontal().length + g.vertical().length))
        .sum();
  }

  private static double[] halveCentre(double[] taps) {
    double[] copy = taps.clone();
    copy[0] /= 2;
    return copy;
  }

  /** Changes the basis in place, with complete pivoting, and returns the terms that matter. */
  private static Map<Integer, Integer> eliminate(
      double[][] horizontal, double[][] vertical, double negligible) {
    Map<Integer, Integer> pivotOfTerm = new LinkedHashMap<>();

    while (true) {
      int term = -1;
      double largest = negligible;
      for (int t = 0; t < horizontal.length; t++) {
        double size = largestSize(horizontal[t]) * largestSize(vertical[t]);
        if (!pivotOfTerm.containsKey(t) && size > largest) {
          largest = size;
          term = t;
        }
      }
      if (term < 0) {
        return pivotOfTerm;
      }
      int column = indexOfLargest(horizontal[term]);
      pivot(horizontal, vertical, term, column);
      pivotOfTerm.put(term, column);
    }
  }

  private static void pivot(double[][] horizontal, double[][] vertical, int term, int column) {
    double value = horizontal[term][column];
    Arrays.setAll(horizontal[term], i -> horizontal[term][i] / value);
    Arrays.setAll(vertical[term], j -> vertical[term][j] * value);
    for (int other = 0; other < horizontal.length; other++) {
      if (other != term) {
        double share = horizontal[other][column];
        addScaled(horizontal[other], -share, horizontal[term]);
        addScaled(vertical[term], share, vertical[other]);
      }
    }
  }

  private static void addScaled(double[] sum, double factor, double[] addend) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * addend[i];
    }
  }

  private static double largestSize(double[] taps) {
    return Math.abs(taps[indexOfLargest(taps)]);
  }

  private static int indexOfLargest(double[] taps) {
    int best = 0;
    for (int i = 1; i < taps.length; i++) {
      if (Math.abs(taps[i]) > Math.abs(taps[best])) {
        best = i;
      }
    }
    return best;
  }
}
