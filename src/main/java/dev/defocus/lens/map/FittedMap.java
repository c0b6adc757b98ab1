package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.reading.MapPlane;
import dev.defocus.lens.reading.NormalisedMap;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;

/** A map at the size of its image, computed a patch at a time. */
public final class FittedMap implements DepthField {
  /**
   * Along an axis with at least this many samples for each pixel, samples are merged into larger
   * blocks.
   */
  private static final int MOST_SAMPLES_A_PIXEL = 4;

  /** The most pixels by which a loose map's edges are taken to miss the picture's. */
  private static final int MOST_UNCERTAINTY = 8;

  private final NormalisedMap map;
  private final MapPlane plane;
  private final Image image;
  private final PixelLight light;

  private final MapAxis across;
  private final MapAxis down;
  private final boolean matte;

  private final Edges edges;

  public FittedMap(NormalisedMap map, Image image, Workers workers) {
    this.map = map;
    this.plane = map.plane();
    this.image = image;
    this.light = new PixelLight(image);
    this.matte = map.matte();
    // A map that has more pixels than the image, or than it has detail, is read in square blocks.
    int block =
        Math.max(
            map.blockSize(),
            Math.min(plane.width() / image.width(), plane.height() / image.height()));
    this.across = axis(plane.width(), block, image.width());
    this.down = axis(plane.height(), block, image.height());
    boolean exact =
        !matte
            && !across.enlarges()
            && !down.enlarges()
            && new EdgeCheck(image, this::read).isExact(looseness(), workers);
    this.edges = exact ? Edges.EXACT : Edges.LOOSE;
  }

  /** A square map over a strip is far finer along one axis, and needs longer blocks there. */
  private static MapAxis axis(int mapPixels, int block, int pixels) {
    int ratio = mapPixels / pixels;
    return new MapAxis(mapPixels, ratio >= MOST_SAMPLES_A_PIXEL * block ? ratio : block, pixels);
  }

  /** The most heap that reading one {@link Patch#SIDE} patch of an image takes, with any map. */
  public static long patchBytes(Layout image) {
    return patchBytes(image, 0);
  }

  /** The same for a patch that has a further margin of so many pixels. */
  static long patchBytes(Layout image, int margin) {
    int side = Patch.SIDE + 2 * (MOST_UNCERTAINTY + margin);
    int width = Math.min(side, image.width());
    int height = Math.min(side, image.height());
    // Colours are held only to refine edges, and then one axis has fewer samples than pixels.
    long colours = (long) MOST_SAMPLES_A_PIXEL * PixelLight.COUNT;
    return readingBytes(width, height) + Float.BYTES * colours * withMargins(width, height);
  }

  /** The most heap that one thread takes for a depth map, whose edges are checked in wide bands. */
  public static long edgeCheckBytes(Layout image) {
    Region band = EdgeCheck.largestBand(MOST_UNCERTAINTY);
    return Math.max(
        patchBytes(image),
        readingBytes(
            Math.min(band.width(), image.width()), Math.min(band.height(), image.height())));
  }

  /**
   * The bytes of heap that reading an area takes. One axis has fewer than 2 samples a pixel and the
   * other fewer than 4, and the rows at their new width and the result come on top.
   */
  private static long readingBytes(int width, int height) {
    return Float.BYTES * (3L * MOST_SAMPLES_A_PIXEL + 1) * withMargins(width, height);
  }

  private static long withMargins(int width, int height) {
    long margin = 2L * (EdgeFit.REACH + 2);
    return (width + margin) * (height + margin);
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
    return Math.min(MOST_UNCERTAINTY, 2 + Math.max(image.width(), image.height()) / 1500);
  }

  /** How many of the picture's pixels lie along a side of one sample of the map. */
  float scale() {
    return Math.max(across.scale(), down.scale());
  }

  Region whole() {
    return new Region(0, 0, image.width(), image.height());
  }

  float at(Focus.AtPoint point) {
    int x = (int) Math.min(point.x() * image.width(), image.width() - 1);
    int y = (int) Math.min(point.y() * image.height(), image.height() - 1);
    return read(new Region(x, y, 1, 1)).at(x, y);
  }

  @Override
  public Patch read(Region region) {
    return read(region, MixedDepths.MAJORITY);
  }

  @Override
  public Patch read(Region region, MixedDepths mixed) {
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
    Region area = cells.grow(EdgeFit.REACH + 1, EdgeFit.REACH + 1).within(grid);
    boolean refines = across.enlarges() || down.enlargesMuch();
    // The charge covers the samples, their slopes and colours if edges are refined, the rows at
    // their new width, and the result.
    long floats =
        (refines ? 2L + PixelLight.COUNT : 1L) * area.width() * area.height()
            + (long) region.width() * (area.height() + region.height());
    try (var _ = MemoryLedger.charge(Footprint.heap(Float.BYTES * floats))) {
      Patch samples = samples(area);
      Patch fitted = interpolate(samples, region);
      if (refines && samples.spread() > OutlineModel.LEAST_STEP) {
        new EdgeFit(light, samples, across, down, matte ? null : mixed).refine(cells, fitted);
      }
      return fitted;
    }
  }

  private Patch samples(Region area) {
    var patch = new Patch(area);
    int left = area.x() * across.block();
    int length = Math.min(area.width() * across.block(), plane.width() - left);
    float[] values = new float[length];
    for (int y = area.y() * down.block(); y < area.bottom() * down.block(); y++) {
      if (across.block() == 1 && down.block() == 1) {
        plane.runs().read(left, y, length, patch.row(y));
      } else {
        Checkpoint.pass();
        plane.runs().read(left, Math.min(y, plane.height() - 1), length, values);
        gather(values, length, patch.row(y / down.block()));
      }
    }
    return patch;
  }

  /** Adds one row of the map to a row of blocks. */
  private void gather(float[] values, int length, float[] blocks) {
    boolean nearest = keepsHardEdges(across);
    int block = across.block();
    for (int b = 0; b < blocks.length; b++) {
      float sum = 0;
      for (int i = b * block; i < (b + 1) * block; i++) {
        float value = values[Math.min(i, length - 1)];
        sum = nearest ? Math.max(sum, value) : sum + value;
      }
      blocks[b] = nearest ? Math.max(blocks[b], sum) : blocks[b] + sum / block / down.block();
    }
  }

  /**
   * Whether depths are picked and not averaged along an axis. The mean of two depths is a depth at
   * which no object stands, and only an enlarged map has its edges corrected afterwards.
   */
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
    int[] lefts = new int[region.width()];
    int[] rights = new int[region.width()];
    float[] shares = new float[region.width()];
    for (int i = 0; i < shares.length; i++) {
      int before = across.sampleBefore(region.x() + i) - samples.area().x();
      lefts[i] = Math.max(before, 0);
      rights[i] = Math.min(before + 1, last);
      shares[i] = share(across, region.x() + i);
    }
    for (int j = 0; j < wide.rows().length; j++) {
      float[] from = samples.rows()[j];
      float[] to = wide.rows()[j];
      for (int i = 0; i < shares.length; i++) {
        to[i] = Samples.mix(from[lefts[i]], from[rights[i]], shares[i]);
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
