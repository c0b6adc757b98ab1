package dev.defocus.estimate.onnx;

import java.io.Serializable;
import java.util.List;

/**
 * What a model's file says about its input and outputs.
 *
 * @param width the input's width in pixels, or 0 if that is free, as for {@code height}
 * @param outputs the names of the outputs that hold floats, in the model's order
 */
public record ModelShape(int width, int height, List<String> outputs) implements Serializable {
  /** The longest side in pixels that a model or its settings may ask for. */
  public static final int LONGEST_SIDE = 4096;
}
