package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.BlurMode;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The depths of a tilted plane, in which the sharp line has the depth 0.5. */
public record TiltField(BlurMode.Tilt tilt, Layout image) implements DepthField {
  public CircleOfConfusion coc() {
    return new CircleOfConfusion(0.5f, (float) tilt.range() / 2, 2, (float) tilt.foreground());
  }

  @Override
  public Patch read(Region region) {
    double span = tilt.span() * Math.min(image.width(), image.height());
    double across = -StrictMath.sin(Math.toRadians(tilt.degrees())) / span;
    double down = StrictMath.cos(Math.toRadians(tilt.degrees())) / span;
    float[] columns = new float[region.width()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] =
          (float) (across * (region.x() + i + 0.5 - tilt.through().orCentre().x() * image.width()));
    }
    var patch = new Patch(region);
    for (int y = region.y(); y < region.bottom(); y++) {
      float start =
          (float) (0.5 + down * (y + 0.5 - tilt.through().orCentre().y() * image.height()));
      float[] row = patch.row(y);
      for (int i = 0; i < row.length; i++) {
        row[i] = Samples.unit(start + columns[i]);
      }
    }
    return patch;
  }

  @Override
  public float least() {
    return (float) corners().min().orElseThrow();
  }

  @Override
  public float most() {
    return (float) corners().max().orElseThrow();
  }

  private DoubleStream corners() {
    return IntStream.range(0, 4)
        .mapToObj(i -> new Region(i % 2 * (image.width() - 1), i / 2 * (image.height() - 1), 1, 1))
        .mapToDouble(corner -> read(corner).rows()[0][0]);
  }

  @Override
  public Edges edges() {
    return Edges.NONE;
  }

  @Override
  public int uncertainty() {
    return 0;
  }
}
