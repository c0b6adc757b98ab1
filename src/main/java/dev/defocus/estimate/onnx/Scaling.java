package dev.defocus.estimate.onnx;

import java.io.Serializable;
import java.util.List;

/**
 * How a level from 0 to 255 becomes a model's input, which is {@code gain * level + offset}.
 *
 * @param gains for red, green and blue, as are the offsets
 * @param bgr whether the model takes blue first
 */
public record Scaling(List<Double> gains, List<Double> offsets, boolean bgr)
    implements Serializable {}
