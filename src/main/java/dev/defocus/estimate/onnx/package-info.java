/**
 * Runs ONNX models in worker processes. It knows how a picture goes in, but not what the outputs
 * mean.
 */
@NullMarked
package dev.defocus.estimate.onnx;

import org.jspecify.annotations.NullMarked;
