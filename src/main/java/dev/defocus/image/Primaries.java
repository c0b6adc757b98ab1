package dev.defocus.image;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The colours that an image's channels stand for. Null stands for sRGB's.
 *
 * @param xyz the XYZ of full red, then green, then blue, adapted to D50 as ICC profiles have them
 * @param chromaticities the x and y of white, red, green and blue, if that is how they were stated
 */
public record Primaries(List<Double> xyz, List<Double> chromaticities) implements Serializable {
  public static final List<Double> D50 = List.of(0.9642, 1.0, 0.8249);

  private static final DMatrixRMaj BRADFORD =
      new DMatrixRMaj(
          3, 3, true, 0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);

  private static final Primaries SRGB = adapt(Chromaticities.BT_709.toArray());

  private static final List<Double> SRGB_LUMINANCE = List.of(0.2126, 0.7152, 0.0722);

  /** More than the rounding in the numbers that files state. */
  private static final double SAME = 1e-3;

  /** A matrix, row by row, that takes linear light from some primaries to others. */
  public record Conversion(List<Double> matrix) {
    /** The most that it multiplies an error by. */
    public double magnification() {
      return IntStream.range(0, 3)
          .mapToDouble(row -> matrix.stream().skip(3L * row).limit(3).mapToDouble(Math::abs).sum())
          .max()
          .orElseThrow();
    }
  }

  /** From the x and y of white, red, green and blue. Null if they are sRGB's, or make no sense. */
  public static @Nullable Primaries ofChromaticities(double... xy) {
    return unlessSrgb(adapt(xy));
  }

  /** Null if they are sRGB's, or make no sense. */
  public static @Nullable Primaries ofXyz(List<Double> xyz) {
    return unlessSrgb(new Primaries(List.copyOf(xyz), List.of()));
  }

  private static @Nullable Primaries unlessSrgb(Primaries stated) {
    boolean sensible =
        stated.xyz.stream().allMatch(value -> Math.abs(value) < 10)
            && Math.abs(CommonOps_DDRM.det(toXyz(stated))) > SAME;
    return sensible && !areAlike(stated, SRGB) ? stated : null;
  }

  public static boolean areAlike(@Nullable Primaries a, @Nullable Primaries b) {
    double[] first = toXyz(a).data;
    double[] second = toXyz(b).data;
    return IntStream.range(0, 9).allMatch(i -> Math.abs(first[i] - second[i]) < SAME);
  }

  /** Nothing if they are alike. */
  public static Optional<Conversion> conversion(@Nullable Primaries from, @Nullable Primaries to) {
    return areAlike(from, to)
        ? Optional.empty()
        : Optional.of(
            new Conversion(
                Arrays.stream(times(inverse(toXyz(to)), toXyz(from)).data).boxed().toList()));
  }

  /** The x and y of white, red, green and blue that give these primaries. */
  public static List<Double> chromaticitiesOf(@Nullable Primaries primaries) {
    Primaries known = Objects.requireNonNullElse(primaries, SRGB);
    if (!known.chromaticities.isEmpty()) {
      return known.chromaticities;
    }
    return Stream.of(D50, known.xyz.subList(0, 3), known.xyz.subList(3, 6), known.xyz.subList(6, 9))
        .flatMap(
            xyz ->
                xyz.stream().limit(2).map(value -> value / (xyz.get(0) + xyz.get(1) + xyz.get(2))))
        .toList();
  }

  /** The shares of red, green and blue in a colour's luminance. */
  public static double[] luminance(@Nullable Primaries primaries) {
    var shares = new DMatrixRMaj(1, 3, true, unboxed(SRGB_LUMINANCE));
    return times(shares, times(inverse(toXyz(SRGB)), toXyz(primaries))).data;
  }

  private static DMatrixRMaj toXyz(@Nullable Primaries primaries) {
    return new DMatrixRMaj(3, 3, false, unboxed(Objects.requireNonNullElse(primaries, SRGB).xyz));
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static Primaries adapt(double... xy) {
    var colours =
        new DMatrixRMaj(
            3,
            3,
            false,
            xy[2],
            xy[3],
            1 - xy[2] - xy[3],
            xy[4],
            xy[5],
            1 - xy[4] - xy[5],
            xy[6],
            xy[7],
            1 - xy[6] - xy[7]);
    var white = new DMatrixRMaj(3, 1, true, xy[0] / xy[1], 1, (1 - xy[0] - xy[1]) / xy[1]);
    DMatrixRMaj toXyz = times(colours, CommonOps_DDRM.diag(times(inverse(colours), white).data));
    // X, Y and Z are colours as they are. Their equal values are nobody's white.
    if (MatrixFeatures_DDRM.isIdentity(toXyz, SAME)) {
      white = new DMatrixRMaj(3, 1, true, 0.3127 / 0.329, 1, 0.3583 / 0.329);
    }
    DMatrixRMaj cones =
        times(BRADFORD, new DMatrixRMaj(3, 1, true, D50.get(0), D50.get(1), D50.get(2)));
    CommonOps_DDRM.elementDiv(cones, times(BRADFORD, white));
    DMatrixRMaj adapted =
        times(times(inverse(BRADFORD), CommonOps_DDRM.diag(cones.data)), times(BRADFORD, toXyz));
    return new Primaries(
        Arrays.stream(CommonOps_DDRM.transpose(adapted, null).data).boxed().toList(),
        Arrays.stream(xy).boxed().toList());
  }

  private static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, null);
  }

  private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
    var inverse = new DMatrixRMaj(3, 3);
    CommonOps_DDRM.invert(matrix, inverse);
    return inverse;
  }
}
