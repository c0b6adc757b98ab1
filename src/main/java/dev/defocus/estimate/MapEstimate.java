package dev.defocus.estimate;

import dev.defocus.estimate.model.ModelKind;
import dev.defocus.estimate.onnx.ModelClient;
import dev.defocus.estimate.onnx.Tensor;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.Lens;
import dev.defocus.lens.Thumbnail;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;

/** Runs a depth or subject model once, on the whole picture. */
final class MapEstimate implements Estimate<EstimatedMap> {
  /** The memory that the layers of a usual model hold at once, for each pixel of its input. */
  private static final long ACTIVATION_BYTES_A_PIXEL = 1000;

  /** Hugging Face's name for the map among a depth model's outputs. */
  private static final String DEPTH_OUTPUT = "predicted_depth";

  private final Model model;
  private final Thumbnail thumbnail;
  private final long pixels;

  MapEstimate(Model model, Layout picture, Lens lens) {
    Layout input = model.settings().inputFor(picture, model.shape());
    this.model = model;
    this.thumbnail = lens.thumbnail(picture, input.width(), input.height());
    this.pixels = input.pixels();
  }

  @Override
  public double work() {
    return thumbnail.work() + model.work(pixels);
  }

  @Override
  public Footprint memory(int threads) {
    return thumbnail
        .memory(threads)
        .plus(model.client().memory(pixels, ACTIVATION_BYTES_A_PIXEL * pixels));
  }

  @Override
  public long resultBytes() {
    return Short.BYTES * ModelClient.MOST_OUTPUTS_A_PIXEL * pixels;
  }

  @Override
  public EstimatedMap run(Image picture, Workers workers) {
    List<String> outputs = model.shape().outputs();
    String name = outputs.contains(DEPTH_OUTPUT) ? DEPTH_OUTPUT : outputs.getFirst();
    try (var store = new PixelStore()) {
      List<Tensor> tensors =
          model
              .client()
              .run(
                  thumbnail.render(picture, /* ignoresAlpha= */ false, store, workers),
                  model.settings().scaling(),
                  List.of(name),
                  ACTIVATION_BYTES_A_PIXEL * pixels,
                  store,
                  workers);
      var output = MapOutput.of(tensors.getFirst(), model.file());
      return model.file().kind() == ModelKind.DEPTH
          ? output.asDepth(model.settings().distances())
          : output.asMask();
    }
  }
}
