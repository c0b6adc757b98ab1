package dev.defocus.engine.loops;

/**
 * As many terms as a loop keeps in registers, laid out in the order that it reads them. With {@code
 * pair(d)} for the sum of the two samples d columns either side of a pixel, term t is
 *
 * <pre>pair(pivots[t]) + sum over i of horizontal[i][t] pair(offsets[i])</pre>
 *
 * <p>and {@code vertical[j][t]} times it is added to the pixels j rows above and below. At distance
 * 0 both halves of a pair are the same pixel, and the weights allow for that.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record TermGroup(int[] pivots, int[] offsets, float[][] horizontal, float[][] vertical) {
  /**
   * The terms in a group, as {@link SixTerms} runs them. Those left over in the last have no
   * weight.
   */
  static final int SIZE = 6;
}
