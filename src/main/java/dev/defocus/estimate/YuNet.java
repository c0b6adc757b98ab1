package dev.defocus.estimate;

import dev.defocus.estimate.model.Face;
import dev.defocus.estimate.onnx.Scaling;
import dev.defocus.estimate.onnx.Tensor;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.optics.Box;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The inputs and outputs of YuNet, the face detector by Wei Wu, Hanyang Peng and Shiqi Yu. It lays
 * three grids over its input, and gives two scores and a box for each cell.
 */
record YuNet(Model model) {
  /** What the input's sides must be divisible by. */
  static final int MULTIPLE = 32;

  /** A cell with a lower score is no face at all. */
  private static final double LEAST_SCORE = 0.6;

  /** What a run takes beyond the memory that its worker keeps. */
  private static final long ACTIVATION_BYTES_A_PIXEL = 48;

  /** The side of each grid's cells, in pixels. */
  private static final List<Integer> STRIDES = List.of(8, 16, 32);

  private static final List<String> OUTPUTS =
      STRIDES.stream()
          .flatMap(stride -> Stream.of("cls_", "obj_", "bbox_").map(name -> name + stride))
          .toList();

  private static final Scaling LEVELS_IN_BGR =
      new Scaling(List.of(1.0, 1.0, 1.0), List.of(0.0, 0.0, 0.0), true);

  YuNet {
    if (!model.shape().outputs().containsAll(OUTPUTS)) {
      throw model
          .file()
          .broken(
              "its outputs are %s, and not YuNet's %s".formatted(model.shape().outputs(), OUTPUTS));
    }
  }

  /** The memory for one call of {@link #detect}, besides its tile. */
  Footprint memory(long pixels) {
    return model.client().memory(pixels, ACTIVATION_BYTES_A_PIXEL * pixels);
  }

  /** The faces in an 8-bit RGB tile. Neighbouring cells give the same face several times. */
  List<Face> detect(Image tile, Workers workers) {
    List<Face> found = new ArrayList<>();
    try (var store = PixelStore.forOneThread()) {
      List<Tensor> outputs =
          model
              .client()
              .run(
                  tile,
                  LEVELS_IN_BGR,
                  OUTPUTS,
                  ACTIVATION_BYTES_A_PIXEL * tile.layout().pixels(),
                  store,
                  workers);
      for (int grid = 0; grid < STRIDES.size(); grid++) {
        read(outputs.subList(3 * grid, 3 * grid + 3), STRIDES.get(grid), tile.layout(), found);
      }
    }
    return found;
  }

  private void read(List<Tensor> grid, int stride, Layout tile, List<Face> found) {
    Tensor classes = grid.get(0);
    Tensor objects = grid.get(1);
    Tensor boxes = grid.get(2);
    int columns = tile.width() / stride;
    long cells = (long) columns * (tile.height() / stride);
    if (classes.size() != cells || objects.size() != cells || boxes.size() != 4 * cells) {
      throw model
          .file()
          .broken("its outputs do not have one entry for each cell of " + stride + " pixels");
    }
    for (long cell = 0; cell < cells; cell++) {
      double score =
          Math.sqrt(Math.clamp(classes.get(cell), 0, 1) * Math.clamp(objects.get(cell), 0, 1));
      if (score < LEAST_SCORE) {
        continue;
      }
      long row = cell / columns;
      double width = stride * StrictMath.exp(boxes.get(4 * cell + 2));
      double height = stride * StrictMath.exp(boxes.get(4 * cell + 3));
      double x = stride * (cell % columns + (double) boxes.get(4 * cell)) - width / 2;
      double y = stride * (row + (double) boxes.get(4 * cell + 1)) - height / 2;
      if (!Double.isFinite(score + x + y)) {
        throw model.file().broken("it gave values that are not numbers");
      }
      found.add(new Face(new Box(x, y, width, height), score));
    }
  }
}
