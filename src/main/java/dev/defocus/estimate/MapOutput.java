package dev.defocus.estimate;

import dev.defocus.estimate.model.ModelFile;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.estimate.onnx.Tensor;
import dev.defocus.image.MapScale;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/**
 * The output of a depth or subject model, which is one plane, or two for background and subject.
 *
 * @param planes 1 or 2
 * @param planesLast whether the planes' values alternate
 */
record MapOutput(Tensor tensor, int width, int height, int planes, boolean planesLast) {
  /** How far a mask's values may lie outside 0 to 1 before they are taken for logits. */
  private static final double OVERSHOOT = 0.5;

  // A model is seldom quite sure of clothes or of a background. Coverage runs from 0 to 1 between
  // these two values, so that a subject stays wholly sharp.
  private static final double SURE_BACKGROUND = 0.05;
  private static final double SURE_SUBJECT = 0.85;

  // A model that finds no subject still leaves specks, which would stay sharp and draw the focus. A
  // mask counts as empty if both its sure and its likely pixels are under these shares of all.
  private static final double LEAST_SURE_SHARE = 0.004;
  private static final double LEAST_LIKELY_SHARE = 0.02;

  /** Throws unless the tensor is a map of finite numbers. */
  static MapOutput of(Tensor tensor, ModelFile file) {
    List<Integer> sides =
        tensor.shape().stream().filter(count -> count != 1).map(Long::intValue).toList();
    boolean twoClasses =
        file.kind() == ModelKind.SUBJECT
            && sides.size() == 3
            && (sides.getFirst() == 2 || sides.getLast() == 2);
    if (tensor.size() == 0 || (sides.size() != 2 && !twoClasses)) {
      throw file.broken(
          "its output has the shape "
              + tensor.shape()
              + ", and not that of one map, such as [1, 1, 512, 512]");
    }
    if (!LongStream.range(0, tensor.size()).allMatch(i -> Float.isFinite(tensor.get(i)))) {
      throw file.broken(
          "it gave values that are not numbers, so its "
              + ModelFile.PREPROCESSING
              + " may not suit it");
    }
    int rows = twoClasses && sides.getFirst() == 2 ? 1 : 0;
    return new MapOutput(
        tensor, sides.get(rows + 1), sides.get(rows), twoClasses ? 2 : 1, rows == 0);
  }

  private double at(int plane, long pixel) {
    return tensor.get(planesLast ? pixel * planes + plane : (long) plane * width * height + pixel);
  }

  private DoubleSummaryStatistics range() {
    return LongStream.range(0, tensor.size()).mapToDouble(tensor::get).summaryStatistics();
  }

  /**
   * Without true distances, the nearest point counts as a metre away and the farthest as infinitely
   * far.
   */
  EstimatedMap asDepth(boolean distances) {
    DoubleSummaryStatistics range = range();
    double span = range.getMax() - range.getMin();
    return new EstimatedMap(
        width,
        height,
        pixel -> span > 0 ? (at(0, pixel) - range.getMin()) / span : 1,
        distances && range.getMax() > 0
            ? new MapScale.Stated(MapScale.Measure.DISTANCE, range.getMin(), range.getMax(), true)
            : new MapScale.Stated(MapScale.Measure.DISPARITY, 0, 1, false));
  }

  EstimatedMap asMask() {
    DoubleSummaryStatistics range = range();
    boolean logits = range.getMin() < -OVERSHOOT || range.getMax() > 1 + OVERSHOOT;
    LongToDoubleFunction coverage =
        logits
            ? pixel ->
                1 / (1 + StrictMath.exp((planes == 2 ? at(0, pixel) : 0) - at(planes - 1, pixel)))
            : pixel -> at(planes - 1, pixel);
    boolean specks =
        shareAbove(coverage, SURE_SUBJECT) < LEAST_SURE_SHARE
            && shareAbove(coverage, 0.5) < LEAST_LIKELY_SHARE;
    return new EstimatedMap(
        width,
        height,
        pixel ->
            specks
                ? 0
                : (coverage.applyAsDouble(pixel) - SURE_BACKGROUND)
                    / (SURE_SUBJECT - SURE_BACKGROUND),
        new MapScale.Stated(MapScale.Measure.COVERAGE, 0, 1, false));
  }

  private double shareAbove(LongToDoubleFunction coverage, double least) {
    long pixels = (long) width * height;
    return (double)
            LongStream.range(0, pixels).mapToDouble(coverage).filter(value -> value > least).count()
        / pixels;
  }
}
