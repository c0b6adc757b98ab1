package dev.defocus.lens;

import static java.util.Objects.requireNonNull;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.layers.DepthBlur;
import dev.defocus.lens.layers.MaskBlur;
import dev.defocus.lens.layers.RegionBlur;
import dev.defocus.lens.map.CircleOfConfusion;
import dev.defocus.lens.map.DepthField;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.lens.map.RegionWeights;
import dev.defocus.lens.map.TiltField;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.reading.MapRules;
import dev.defocus.lens.reading.NormalisedMap;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A guide, made ready for one picture. */
sealed interface Renderer {
  String ALL_SHARP = "leaves the whole picture sharp";

  /** A smaller blur changes nothing. */
  double LEAST_RADIUS = 0.5;

  /** Each pixel's share of the radius, in rows. */
  float[][] radiusFractions(Region region);

  /** {@code layerWork} is told the work of layers, which only the map shows, before it is done. */
  void blur(RenderContext context, DoubleConsumer layerWork, Workers workers);

  /** What the caller should know of how the guide was understood. */
  List<String> warnings(double radius);

  static Renderer of(
      @Nullable BlurMode guide,
      @Nullable MapImage map,
      Image source,
      double radius,
      Workers workers) {
    return switch (guide) {
      case null -> new Plain();
      case BlurMode.Regions regions -> new Marked(new RegionWeights(regions, source.layout()));
      case BlurMode.Tilt tilt -> {
        var field = new TiltField(tilt, source.layout());
        yield new Deep(field, field.coc(), List.of());
      }
      case BlurMode.Mapped mapped -> {
        NormalisedMap read =
            MapRules.read(requireNonNull(map).image(), map.scale(), mapped, workers);
        var fitted = new FittedMap(read, source, workers);
        yield mapped instanceof BlurMode.DepthMap depth
            ? new Deep(
                fitted,
                CircleOfConfusion.of(depth, read, fitted, source.layout(), radius),
                read.guesses())
            : new Masked(fitted, read.guesses());
      }
    };
  }

  private static List<String> and(List<String> warnings, boolean applies, String another) {
    return applies ? Stream.concat(warnings.stream(), Stream.of(another)).toList() : warnings;
  }

  /** Blurred everywhere. */
  record Plain() implements Renderer {
    @Override
    public float[][] radiusFractions(Region region) {
      float[][] rows = new float[region.height()][region.width()];
      Stream.of(rows).forEach(row -> Arrays.fill(row, 1));
      return rows;
    }

    @Override
    public void blur(RenderContext context, DoubleConsumer layerWork, Workers workers) {
      context.blur(context.radius(), context.whole(), workers);
    }

    @Override
    public List<String> warnings(double radius) {
      return List.of();
    }
  }

  /** Blurred by its depth. */
  record Deep(DepthField field, CircleOfConfusion coc, List<String> guesses) implements Renderer {
    @Override
    public float[][] radiusFractions(Region region) {
      float[][] rows = field.read(region).rows();
      for (float[] row : rows) {
        for (int i = 0; i < row.length; i++) {
          row[i] = Math.abs(coc.defocus(row[i]));
        }
      }
      return rows;
    }

    @Override
    public void blur(RenderContext context, DoubleConsumer layerWork, Workers workers) {
      try (var store = new PixelStore()) {
        new DepthBlur(context, field, coc, store, workers).run(layerWork);
      }
    }

    @Override
    public List<String> warnings(double radius) {
      float most = Math.max(-coc.defocus(field.least()), coc.defocus(field.most()));
      return and(
          guesses,
          radius > 0 && (most == 0 || (radius >= 1 && most * radius < LEAST_RADIUS)),
          "The depth " + ALL_SHARP + ": all of it is at or near the focus.");
    }
  }

  /** Blurred behind a subject. */
  record Masked(FittedMap matte, List<String> guesses) implements Renderer {
    @Override
    public float[][] radiusFractions(Region region) {
      float[][] rows = matte.read(region).rows();
      for (float[] row : rows) {
        for (int i = 0; i < row.length; i++) {
          row[i] = 1 - MaskBlur.subjectShare(row[i]);
        }
      }
      return rows;
    }

    @Override
    public void blur(RenderContext context, DoubleConsumer layerWork, Workers workers) {
      try (var store = new PixelStore()) {
        new MaskBlur(context, matte, store, workers).run(layerWork);
      }
    }

    @Override
    public List<String> warnings(double radius) {
      return and(
          and(
              guesses,
              MaskBlur.subjectShare(matte.least()) == 1,
              "The mask " + ALL_SHARP + ": all of it is the subject."),
          matte.most() < 0.5f,
          "The mask marks no subject, so nothing stays sharp.");
    }
  }

  /** Blurred in regions. */
  record Marked(RegionWeights weights) implements Renderer {
    private static final int MOST_NAMED = 10;

    @Override
    public float[][] radiusFractions(Region region) {
      float[][] rows = new float[region.height()][region.width()];
      for (int j = 0; j < rows.length; j++) {
        weights.read(region.x(), region.y() + j, region.width(), rows[j]);
      }
      return rows;
    }

    @Override
    public void blur(RenderContext context, DoubleConsumer layerWork, Workers workers) {
      new RegionBlur(context, weights, workers).run();
    }

    @Override
    public List<String> warnings(double radius) {
      List<Integer> outside = weights.outside();
      String numbers =
          outside.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
      String misses =
          "These regions, counted from 1, lie wholly outside the upright image: %s%s."
              .formatted(numbers, outside.size() > MOST_NAMED ? " and more" : "");
      return and(
          and(List.of(), !outside.isEmpty(), misses),
          weights.blursNothing(),
          "The list of regions " + ALL_SHARP + ".");
    }
  }
}
