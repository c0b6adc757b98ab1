package dev.defocus.estimate.onnx;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.util.List;

/** One output of a model, as floats in row-major order. */
public record Tensor(List<Long> shape, MemorySegment values) {

  public long size() {
    return values.byteSize() / Float.BYTES;
  }

  public float get(long index) {
    return values.getAtIndex(JAVA_FLOAT_UNALIGNED, index);
  }
}
