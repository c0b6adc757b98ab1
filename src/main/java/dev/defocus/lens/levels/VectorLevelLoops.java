package dev.defocus.lens.levels;

import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import java.util.Arrays;
import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link LevelLoops} on the Vector API. A row's last vector overlaps the one before,
 * which does no harm to any of them. Floats that are not negative sort as their bits do.
 */
final class VectorLevelLoops extends LevelLoops {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> SHORTS =
      VectorSpecies.of(short.class, VectorShape.forBitSize(FLOATS.vectorBitSize() / 2));
  private static final int LANES = FLOATS.length();

  private VectorLevelLoops() {}

  /** Its type keeps this class from being loaded where there is no Vector API. */
  static LevelLoops create() {
    return new VectorLevelLoops();
  }

  @Override
  public float least(float[] values) {
    int last = values.length - LANES;
    if (last < 0) {
      return super.least(values);
    }
    var least = FloatVector.fromArray(FLOATS, values, last).reinterpretAsInts();
    for (int i = 0; i < last; i += LANES) {
      least = least.min(FloatVector.fromArray(FLOATS, values, i).reinterpretAsInts());
    }
    return Float.intBitsToFloat(least.reduceLanes(MIN));
  }

  @Override
  public float most(float[] values) {
    int last = values.length - LANES;
    if (last < 0) {
      return super.most(values);
    }
    var most = FloatVector.fromArray(FLOATS, values, last).reinterpretAsInts();
    for (int i = 0; i < last; i += LANES) {
      most = most.max(FloatVector.fromArray(FLOATS, values, i).reinterpretAsInts());
    }
    return Float.intBitsToFloat(most.reduceLanes(MAX));
  }

  @Override
  public void encode(float[] levels, short[] codes) {
    int last = codes.length - LANES;
    if (last < 0) {
      super.encode(levels, codes);
      return;
    }
    Objects.checkIndex(codes.length - 1, levels.length);
    for (int next = 0; next < codes.length; next += LANES) {
      int i = Math.min(next, last);
      var rounded = FloatVector.fromArray(FLOATS, levels, i).mul(LevelPlane.PARTS).add(CODE_BIAS);
      ((ShortVector) rounded.reinterpretAsInts().convertShape(I2S, SHORTS, 0)).intoArray(codes, i);
    }
  }

  @Override
  public void extremes(short[][] rows, short[] least, short[] most) {
    int last = least.length - LANES;
    if (last < 0) {
      super.extremes(rows, least, most);
      return;
    }
    Objects.checkIndex(least.length - 1, most.length);
    Arrays.fill(least, Short.MAX_VALUE);
    Arrays.fill(most, (short) 0);
    // The running extremes stay in the arrays, because the compiler sometimes boxes vectors that an
    // inner loop carries.
    for (short[] row : rows) {
      Objects.checkIndex(least.length - 1, row.length);
      for (int next = 0; next < least.length; next += LANES) {
        int i = Math.min(next, last);
        var size = ShortVector.fromArray(SHORTS, row, i).abs();
        size.min(ShortVector.fromArray(SHORTS, least, i)).intoArray(least, i);
        size.max(ShortVector.fromArray(SHORTS, most, i)).intoArray(most, i);
      }
    }
  }
}
