package dev.defocus.estimate.onnx;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.TensorInfo;
import dev.defocus.image.PixelStore;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Set;

/**
 * A model's one input, which is a picture with its channels first or last.
 *
 * @param rank the number of dimensions, of which all before the last three have one entry
 * @param width in pixels, or 0 if it is free, as for {@code height}
 */
record ModelInput(
    String name, OnnxJavaType type, int rank, boolean channelsLast, int width, int height) {
  private static final Set<OnnxJavaType> TYPES =
      Set.of(OnnxJavaType.FLOAT, OnnxJavaType.FLOAT16, OnnxJavaType.UINT8);

  /** The model does not take a picture. The message is a clause that says what it takes. */
  static final class Unfit extends Exception {
    Unfit(String cause) {
      super(cause);
    }
  }

  static ModelInput of(Collection<NodeInfo> inputs) throws Unfit {
    if (inputs.size() != 1 || !(inputs.iterator().next().getInfo() instanceof TensorInfo info)) {
      throw new Unfit(
          "it takes the inputs %s, and not one picture"
              .formatted(inputs.stream().map(NodeInfo::getName).toList()));
    }
    if (!TYPES.contains(info.type)) {
      throw new Unfit("its input holds " + info.type + ", and not floats or bytes");
    }
    long[] shape = info.getShape();
    int first = shape.length - 3;
    // A free dimension is negative. If the channels are free too, they come first, as in PyTorch.
    boolean last = first >= 0 && shape[first] != 3 && shape[first + 2] == 3;
    if (first < 0
        || !(last || shape[first] == 3 || (shape[first] < 0 && shape[first + 2] < 0))
        || Arrays.stream(shape, 0, first).anyMatch(count -> count > 1)
        || Arrays.stream(shape).anyMatch(count -> count > ModelShape.LONGEST_SIDE)) {
      throw new Unfit(
          "its input has the shape %s, and not that of one picture with three colours, such as [1, 3, 512, 512]"
              .formatted(Arrays.toString(shape)));
    }
    int rows = last ? first : first + 1;
    return new ModelInput(
        inputs.iterator().next().getName(),
        info.type,
        shape.length,
        last,
        (int) Math.max(0, shape[rows + 1]),
        (int) Math.max(0, shape[rows]));
  }

  /** The tensor for a request's picture. Its values lie in the store. */
  OnnxTensor tensor(ModelMessage.Run run, MemorySegment rgb, PixelStore store) throws OrtException {
    long[] shape = new long[rank];
    Arrays.fill(shape, 1);
    long[] picture =
        channelsLast
            ? new long[] {run.height(), run.width(), 3}
            : new long[] {3, run.height(), run.width()};
    System.arraycopy(picture, 0, shape, rank - 3, 3);
    MemorySegment values = store.allocate(rgb.byteSize() * type.size);
    long pixels = rgb.byteSize() / 3;
    for (int c = 0; c < 3; c++) {
      int place = run.scaling().bgr() ? 2 - c : c;
      fill(
          values,
          channelsLast ? place : place * pixels,
          channelsLast ? 3 : 1,
          rgb,
          c,
          run.scaling());
    }
    return OnnxTensor.createTensor(
        OrtEnvironment.getEnvironment(),
        values.asByteBuffer().order(ByteOrder.nativeOrder()),
        shape,
        type);
  }

  /**
   * Writes one colour to every {@code step}th value. A model that takes bytes scales them itself.
   */
  private void fill(
      MemorySegment values, long start, int step, MemorySegment rgb, int colour, Scaling scaling) {
    float gain = scaling.gains().get(colour).floatValue();
    float offset = scaling.offsets().get(colour).floatValue();
    int pixels = (int) (rgb.byteSize() / 3);
    for (int i = 0; i < pixels; i++) {
      byte level = rgb.get(JAVA_BYTE, 3L * i + colour);
      float value = gain * Byte.toUnsignedInt(level) + offset;
      long at = start + (long) i * step;
      if (type == OnnxJavaType.FLOAT) {
        values.setAtIndex(JAVA_FLOAT_UNALIGNED, at, value);
      } else if (type == OnnxJavaType.FLOAT16) {
        values.setAtIndex(JAVA_SHORT_UNALIGNED, at, Float.floatToFloat16(value));
      } else {
        values.set(JAVA_BYTE, at, level);
      }
    }
  }
}
