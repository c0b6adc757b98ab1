package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.reading.MapPlane;
import dev.defocus.lens.reading.NormalisedMap;
import dev.defocus.work.Workers;

/** A map at the size of its image, computed a patch at a time. */
public final class FittedMap implements DepthField {
  private final NormalisedMap map;
  private final MapPlane plane;
  private final Image image;

  /** A map that has more pixels than the image, or than it has detail, is read in blocks. */
  private final int block;

  private final MapAxis across;
  private final MapAxis down;
  private final boolean matte;

  private final Edges edges;

  public FittedMap(NormalisedMap map, Image image, Workers workers) {
    this.map = map;
    this.plane = map.plane();
    this.image = image;
    this.matte = map.matte();
    this.block =
        Math.max(
            map.blockSize(),
            Math.min(plane.width() / image.width(), plane.height() / image.height()));
    this.across = new MapAxis(plane.width(), block, image.width());
    this.down = new MapAxis(plane.height(), block, image.height());
    boolean exact =
        !matte
            && !across.enlarges()
            && !down.enlarges()
            && new EdgeCheck(image, this::read).isExact(looseness(), workers);
    this.edges = exact ? Edges.EXACT : Edges.LOOSE;
  }

  @Override
  public float least() {
    return map.least();
  }

  @Override
  public float most() {
    return map.most();
  }

  @Override
  public Edges edges() {
    return edges;
  }

  @Override
  public int uncertainty() {
    return edges == Edges.EXACT ? 0 : looseness();
  }

  private int looseness() {
    return Math.min(8, 2 + Math.max(image.width(), image.height()) / 1500);
  }

  float at(Focus.AtPoint point) {
    int x = (int) Math.min(point.x() * image.width(), image.width() - 1);
    int y = (int) Math.min(point.y() * image.height(), image.height() - 1);
    return read(new Region(x, y, 1, 1)).at(x, y);
  }

  @Override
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
    if (across.enlarges() || down.enlargesMuch()) {
      new EdgeFit(image, samples, across, down, matte).refine(cells, fitted);
    }
    return fitted;
  }

  private Patch samples(Region area) {
    var patch = new Patch(area);
    int left = area.x() * block;
    int length = Math.min(area.width() * block, plane.width() - left);
    float[] values = new float[length];
    for (int y = area.y() * block; y < area.bottom() * block; y++) {
      if (block == 1) {
        plane.runs().read(left, y, length, patch.row(y));
      } else {
        plane.runs().read(left, Math.min(y, plane.height() - 1), length, values);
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
  private boolean keepsHardEdges(MapAxis axis) {
    return !matte && !axis.enlarges();
  }

  private float share(MapAxis axis, int pixel) {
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
