package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Guide;

/** A map at the size of its image, computed a patch at a time. */
public final class FittedMap {
  private final GuideMap map;
  private final Image image;

  /** A map that has more pixels than the image, or than it has detail, is read in blocks. */
  private final int block;

  private final Stretch across;
  private final Stretch down;
  private final boolean matte;

  public FittedMap(GuideMap map, Image image) {
    this.map = map;
    this.image = image;
    this.matte = map.guide() instanceof Guide.Mask;
    this.block =
        Math.max(map.grain(), Math.min(map.width() / image.width(), map.height() / image.height()));
    this.across = new Stretch(map.width(), block, image.width());
    this.down = new Stretch(map.height(), block, image.height());
  }

  /** How many pixels the map's edges may be expected to miss the image's by. */
  public int uncertainty() {
    int side = Math.max(image.width(), image.height());
    return Math.min(8, 2 + side / 1500);
  }

  public float focus(Focus focus) {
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
  public Patch read(Region region) {
    if (across.isIdentity() && down.isIdentity()) {
      return samples(region);
    }
    var grid = new Region(0, 0, across.samples(), down.samples());
    int left = across.sampleBefore(region.x());
    int top = down.sampleBefore(region.y());
    var cells =
        new Region(
            left,
            top,
            across.sampleBefore(region.right() - 1) - left + 1,
            down.sampleBefore(region.bottom() - 1) - top + 1);
    Patch samples = samples(cells.grow(EdgeFit.REACH + 1, EdgeFit.REACH + 1).within(grid));
    Patch fitted = interpolate(samples, region);
    if (across.enlarges()) {
      new EdgeFit(image, samples, across, down, matte).refine(cells, fitted);
    }
    return fitted;
  }

  private Patch samples(Region area) {
    var patch = new Patch(area);
    int left = area.x() * block;
    int length = Math.min(area.width() * block, map.width() - left);
    float[][] scratch = map.scratch(length);
    for (int y = area.y() * block; y < area.bottom() * block; y++) {
      float[] values = map.read(left, Math.min(y, map.height() - 1), length, scratch);
      if (block == 1) {
        System.arraycopy(values, 0, patch.row(y), 0, length);
      } else {
        gather(values, length, patch.row(y / block));
      }
    }
    return patch;
  }

  /** Adds one row of the map to a row of blocks. */
  private void gather(float[] values, int length, float[] blocks) {
    boolean nearest = keepsHardEdges(across);
    for (int b = 0; b < blocks.length; b++) {
      float sum = 0;
      for (int i = b * block; i < (b + 1) * block; i++) {
        float value = values[Math.min(i, length - 1)];
        sum = nearest ? Math.max(sum, value) : sum + value;
      }
      blocks[b] = nearest ? Math.max(blocks[b], sum) : blocks[b] + sum / block / block;
    }
  }

  /** The mean of two depths is one at which nothing stands, and only enlarging mends that. */
  private boolean keepsHardEdges(Stretch axis) {
    return !matte && !axis.enlarges();
  }

  private float share(Stretch axis, int pixel) {
    return keepsHardEdges(axis) ? Math.round(axis.share(pixel)) : axis.share(pixel);
  }

  private Patch interpolate(Patch samples, Region region) {
    var wide =
        new Patch(
            new Region(region.x(), samples.area().y(), region.width(), samples.area().height()));
    int last = samples.area().width() - 1;
    for (int i = 0; i < region.width(); i++) {
      int before = across.sampleBefore(region.x() + i) - samples.area().x();
      int left = Math.max(before, 0);
      int right = Math.min(before + 1, last);
      float share = share(across, region.x() + i);
      for (int j = 0; j < wide.rows().length; j++) {
        wide.rows()[j][i] = Samples.mix(samples.rows()[j][left], samples.rows()[j][right], share);
      }
    }
    var fitted = new Patch(region);
    for (int y = region.y(); y < region.bottom(); y++) {
      int above = down.sampleBefore(y);
      Samples.mix(wide.row(above), wide.row(above + 1), share(down, y), fitted.row(y));
    }
    return fitted;
  }
}
