package dev.defocus.estimate;

import dev.defocus.estimate.model.ModelFile;
import dev.defocus.estimate.onnx.ModelClient;
import dev.defocus.estimate.onnx.ModelShape;
import dev.defocus.process.ProcessPools;
import org.jspecify.annotations.Nullable;

/**
 * An installed model with its worker processes. Its shape and settings are read at its first use.
 */
final class Model implements AutoCloseable {
  private final ModelFile file;
  private final ModelClient client;
  private volatile @Nullable ModelShape shape;
  private volatile @Nullable ModelSettings settings;

  Model(ModelFile file, ProcessPools pools, int threads) {
    this.file = file;
    this.client = new ModelClient(file, pools, threads);
  }

  ModelFile file() {
    return file;
  }

  ModelClient client() {
    return client;
  }

  /** Jobs that come at once each ask a worker, so that none waits beyond its own deadline. */
  ModelShape shape() {
    ModelShape known = shape;
    if (known == null) {
      known = client.describe();
      shape = known;
    }
    return known;
  }

  ModelSettings settings() {
    ModelSettings known = settings;
    if (known == null) {
      known = ModelSettings.of(file);
      settings = known;
    }
    return known;
  }

  /**
   * Roughly the time of one run, counted in multiply-adds. Most weights lie in layers that see one
   * position for every hundred pixels or so.
   */
  double work(long inputPixels) {
    return inputPixels * (3000 + file.bytes() / 500.0);
  }

  @Override
  public void close() {
    client.close();
  }
}
