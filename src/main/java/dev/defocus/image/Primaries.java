package dev.defocus.image;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** The XYZ of full red, then green, then blue, adapted to D50 as ICC profiles have them. */
public record Primaries(List<Double> xyz) {
  public static final List<Double> D50 = List.of(0.9642, 1.0, 0.8249);

  private static final DMatrixRMaj BRADFORD =
      new DMatrixRMaj(
          3, 3, true, 0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);

  private static final Primaries SRGB = adapt(0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06);

  /** From the x and y of white, red, green and blue. Null if they are sRGB's, or make no sense. */
  public static @Nullable Primaries ofChromaticities(double... xy) {
    return ofXyz(adapt(xy).xyz);
  }

  /** Null if they are sRGB's, or make no sense. */
  public static @Nullable Primaries ofXyz(List<Double> xyz) {
    boolean sensible = xyz.stream().allMatch(value -> Math.abs(value) < 10);
    boolean srgb =
        IntStream.range(0, 9).allMatch(i -> Math.abs(xyz.get(i) - SRGB.xyz.get(i)) < 1e-3);
    return sensible && !srgb ? new Primaries(List.copyOf(xyz)) : null;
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
    DMatrixRMaj cones =
        times(BRADFORD, new DMatrixRMaj(3, 1, true, D50.get(0), D50.get(1), D50.get(2)));
    CommonOps_DDRM.elementDiv(cones, times(BRADFORD, white));
    DMatrixRMaj adapted =
        times(times(inverse(BRADFORD), CommonOps_DDRM.diag(cones.data)), times(BRADFORD, toXyz));
    return new Primaries(
        Arrays.stream(CommonOps_DDRM.transpose(adapted, null).data).boxed().toList());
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
