package dev.defocus.cli.hub;

import dev.defocus.estimate.model.ModelKind;
import java.util.List;

/**
 * A model on Hugging Face's hub.
 *
 * @param revision the commit whose file has this size and digest
 * @param preprocessed whether the repository has a {@code preprocessor_config.json} that the model
 *     needs
 */
public record HubModel(
    ModelKind kind,
    String title,
    String licence,
    String repository,
    String revision,
    String path,
    long bytes,
    String sha256,
    boolean preprocessed) {

  /** The sizes and digests are those that several other projects have published for these files. */
  public static final List<HubModel> RECOMMENDED =
      List.of(
          new HubModel(
              ModelKind.DEPTH,
              "Depth Anything V2 Small",
              "Apache-2.0",
              "onnx-community/depth-anything-v2-small",
              "4472b7362082ad9968fee890ca0f1e5aca36b93d",
              "onnx/model.onnx",
              99_060_839,
              "afb6a5c28f3b6bf1618c6e43f02073ef9dfdc70e937502d51603e57b0a1df10c",
              true),
          new HubModel(
              ModelKind.SUBJECT,
              "MODNet",
              "Apache-2.0",
              "Xenova/modnet",
              "fa2fa546052fba4c08921230a26cc69a333fca12",
              "onnx/model.onnx",
              25_888_640,
              "07c308cf0fc7e6e8b2065a12ed7fc07e1de8febb7dc7839d7b7f15dd66584df9",
              true),
          new HubModel(
              ModelKind.FACES,
              "YuNet",
              "MIT",
              "opencv/face_detection_yunet",
              "3cc26e7f1014a5ee5d74a42acee58bafc9d0a310",
              "face_detection_yunet_2023mar.onnx",
              232_589,
              "8f2383e4dd3cfbb4553ea8718107fc0423210dc964f9f4280604804ed2552fa4",
              false));
}
