package dev.defocus.lens;

import dev.defocus.engine.Region;
import dev.defocus.image.Image;

/** A map at the size of its image, computed a patch at a time. */
final class FittedMap {
  private final GuideMap map;
  private final Image image;

  /** A map much larger than the image is first averaged in blocks of this side. */
  private final int block;

  private final Region grid;

  FittedMap(GuideMap map, Image image) {
    this.map = map;
    this.image = image;
    this.block = Math.max(1, Math.min(map.width() / image.width(), map.height() / image.height()));
    this.grid = new Region(0, 0, map.width() / block, map.height() / block);
  }

  /** How many pixels the map's edges may be expected to miss the image's by. */
  int uncertainty() {
    int side = Math.max(image.width(), image.height());
    return Math.min(8, 2 + side / 1500);
  }

  float focus(Focus focus) {
    return switch (focus) {
      case Focus.AtDepth at -> (float) at.depth();
      case Focus.AtPoint at -> {
        int x = (int) Math.min(at.x() * image.width(), image.width() - 1);
        int y = (int) Math.min(at.y() * image.height(), image.height() - 1);
        yield read(new Region(x, y, 1, 1)).at(x, y);
      }
    };
  }

  /** The values for a region that lies in the image. */
  Patch read(Region region) {
    if (grid.width() == image.width() && grid.height() == image.height()) {
      return samples(region);
    }
    var across = new Stretch(grid.width(), image.width());
    var down = new Stretch(grid.height(), image.height());
    int left = across.sampleBefore(region.x());
    int top = down.sampleBefore(region.y());
    var cells =
        new Region(
            left,
            top,
            across.sampleBefore(region.right() - 1) - left + 1,
            down.sampleBefore(region.bottom() - 1) - top + 1);
    Patch samples = samples(cells.grow(EdgeFit.REACH + 1, EdgeFit.REACH + 1).within(grid));
    Patch fitted = interpolate(samples, across, down, region);
    if (grid.width() < image.width()) {
      new EdgeFit(image, samples, across, down, map.guide() instanceof Guide.Mask)
          .refine(cells, fitted);
    }
    return fitted;
  }

  private Patch samples(Region area) {
    var patch = new Patch(area);
    float[][] scratch = map.scratch(area.width() * block);
    for (int y = area.y() * block; y < area.bottom() * block; y++) {
      float[] values = map.read(area.x() * block, y, area.width() * block, scratch);
      float[] row = patch.row(y / block);
      if (block == 1) {
        System.arraycopy(values, 0, row, 0, row.length);
      } else {
        for (int i = 0; i < row.length * block; i++) {
          row[i / block] += values[i] / block / block;
        }
      }
    }
    return patch;
  }

  private static Patch interpolate(Patch samples, Stretch across, Stretch down, Region region) {
    var wide =
        new Patch(
            new Region(region.x(), samples.area().y(), region.width(), samples.area().height()));
    int last = samples.area().width() - 1;
    for (int i = 0; i < region.width(); i++) {
      int before = across.sampleBefore(region.x() + i) - samples.area().x();
      int left = Math.max(before, 0);
      int right = Math.min(before + 1, last);
      float share = across.share(region.x() + i);
      for (int j = 0; j < wide.rows().length; j++) {
        wide.rows()[j][i] = Samples.mix(samples.rows()[j][left], samples.rows()[j][right], share);
      }
    }
    var fitted = new Patch(region);
    for (int y = region.y(); y < region.bottom(); y++) {
      int above = down.sampleBefore(y);
      Samples.mix(wide.row(above), wide.row(above + 1), down.share(y), fitted.row(y));
    }
    return fitted;
  }
}
