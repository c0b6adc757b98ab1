package dev.defocus.estimate.onnx;

import java.io.Serializable;
import java.util.List;

/** What the service and a model's worker process say to one another. */
sealed interface ModelMessage extends Serializable {

  /** Asks the worker to load a model, and to reply with {@link Described}. */
  record Describe(String path) implements ModelMessage {}

  /** Asks for an {@link Output} for each name. The request's data is an 8-bit RGB picture. */
  record Run(String path, int width, int height, Scaling scaling, List<String> outputs)
      implements ModelMessage {}

  record Described(ModelShape shape) implements ModelMessage {}

  /** The output's floats follow this message. */
  @SuppressWarnings("ArrayRecordComponent") // Only sent, never compared.
  record Output(long[] shape) implements ModelMessage {}

  /** The model is at fault, for a cause that is given as a clause. */
  record Refused(String cause) implements ModelMessage {}

  /** ONNX Runtime's own library did not load. */
  record NoRuntime(String cause) implements ModelMessage {}
}
