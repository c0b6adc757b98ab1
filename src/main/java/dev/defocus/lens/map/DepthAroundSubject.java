package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;

/**
 * A depth map in which a mask's subject lies at the focus. A depth map's idea of the subject is
 * often wider than the mask's, which would leave a rim of sharp background. So in a band round the
 * subject, no pixel may be nearer than what lies just outside that band.
 *
 * @param focus the depth that the subject gets
 */
public record DepthAroundSubject(FittedMap depth, FittedMap matte, float focus)
    implements DepthField {
  /** The matte's value from which nothing behind the subject shows. */
  private static final float OPAQUE = 0.985f;

  /** The matte's value from which the band is measured. */
  private static final float SOLID = 0.9f;

  /** The widest band, in pixels. It also takes in whatever thin thing touches the subject. */
  private static final int WIDEST_BAND = 20;

  /** The most heap that reading one patch takes. */
  public static long patchBytes(Layout image) {
    return 2 * FittedMap.patchBytes(image, 2 * WIDEST_BAND + 2);
  }

  /** The band's width in pixels, which is about how far the depth map's edges may miss. */
  private int band() {
    return Math.min(
        WIDEST_BAND,
        2
            + depth.uncertainty()
            + (depth.edges() == Edges.EXACT ? 0 : Math.round(2 * depth.scale())));
  }

  @Override
  public Patch read(Region region) {
    return read(region, MixedDepths.MAJORITY);
  }

  @Override
  public Patch read(Region region, MixedDepths mixed) {
    int band = band();
    int reach = band + 2;
    Region around = region.grow(reach, reach).within(depth.whole());
    Patch subject = matte.read(around.grow(band, band).within(depth.whole()));
    if (subject.greatest() < SOLID) {
      return depth.read(region, mixed);
    }
    try (var _ =
        MemoryLedger.charge(
            Footprint.heap(4L * Float.BYTES * subject.area().width() * subject.area().height()))) {
      var nearness = new Patch(around);
      for (int y = around.y(); y < around.bottom(); y++) {
        System.arraycopy(
            subject.greatestAround(y, band),
            around.x() - subject.area().x(),
            nearness.row(y),
            0,
            around.width());
      }
      // The mask's matte takes the place of the depth map's own along the subject's outline.
      Patch depths =
          depth.read(
              around,
              (x, y, near, far, coverage, light) ->
                  nearness.at(x, y) >= SOLID
                      ? far
                      : mixed.settle(x, y, near, far, coverage, light));
      return combine(region, subject, nearness, depths, reach);
    }
  }

  /** {@code nearness} holds the matte's greatest value within the band's width of each pixel. */
  private Patch combine(Region region, Patch subject, Patch nearness, Patch depths, int reach) {
    // These are the depths outside the band, plus 1 so that 0 can stand for the pixels within it.
    var outside = new Patch(depths.area());
    for (int j = 0; j < outside.rows().length; j++) {
      for (int i = 0; i < outside.area().width(); i++) {
        outside.rows()[j][i] = nearness.rows()[j][i] >= SOLID ? 0 : 1 + depths.rows()[j][i];
      }
    }
    var result = new Patch(region);
    int skip = region.x() - depths.area().x();
    for (int y = region.y(); y < region.bottom(); y++) {
      float[] beside = outside.greatestAround(y, reach);
      float[] own = depths.row(y);
      float[] coverage = subject.row(y);
      float[] row = result.row(y);
      for (int i = 0; i < row.length; i++) {
        float limit = beside[skip + i] - 1;
        float behind = limit >= 0 && limit < own[skip + i] - 1e-6f ? limit : own[skip + i];
        row[i] = coverage[region.x() - subject.area().x() + i] >= OPAQUE ? focus : behind;
      }
    }
    return result;
  }

  @Override
  public float least() {
    return Math.min(focus, depth.least());
  }

  @Override
  public float most() {
    return Math.max(focus, depth.most());
  }

  @Override
  public Edges edges() {
    return depth.edges();
  }

  @Override
  public int uncertainty() {
    return depth.uncertainty();
  }
}
