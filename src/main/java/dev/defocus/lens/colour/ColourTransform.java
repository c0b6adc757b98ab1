package dev.defocus.lens.colour;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.GainMap;
import dev.defocus.image.Image;
import dev.defocus.image.Primaries;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.CurveTable;
import dev.defocus.lens.light.LightReader;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.light.Lineariser;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.light.WorkingCurves;
import dev.defocus.lens.optics.Adjustment;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.lens.optics.Highlights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts a job's pixels into the quantity that is blurred, usually linear light, and converts the
 * blurred values into the result's pixels.
 */
public final class ColourTransform {
  private final BlurSpec spec;
  private final int colours;

  /**
   * The transfer curves of the encoded values to which the gamma and the highlight threshold refer.
   * They are sRGB for an HDR source.
   */
  private final List<ToneCurve> valueCurves;

  /**
   * The gamma as a step of its own, or null if the look-up tables include it. The tables cannot
   * include it when another step, such as tone mapping, needs linear light first.
   */
  private final @Nullable ToneCurve separateGamma;

  private final WorkingCurves curves;

  public ColourTransform(BlurSpec spec) {
    this.spec = spec;
    this.colours = spec.source().channels().colours();
    ColourEncoding from = spec.sourceColour();
    ColourEncoding to = spec.resultColour();
    Double gamma = spec.options().gamma();
    boolean worksOnLight =
        from.hdrCurve().isPresent()
            || from.premultiplied()
            || to.hdrCurve().isPresent()
            || spec.gainPeak() > 1
            || spec.dynamicRange() == DynamicRange.GAIN_MAP
            || spec.conversion().isPresent()
            || clipsFloats();
    this.valueCurves = (from.hdrCurve().isPresent() ? ColourEncoding.SRGB : from).curves();
    this.separateGamma = gamma != null && worksOnLight ? ToneCurve.power(gamma) : null;
    this.curves = WorkingCurves.of(from, to, worksOnLight ? null : gamma);
  }

  /** The curves that convert the source's values into the quantity that is blurred. */
  public List<ToneCurve> inputCurves() {
    Double gamma = spec.options().gamma();
    return gamma == null ? valueCurves : Collections.nCopies(3, ToneCurve.power(gamma));
  }

  /**
   * The curves that convert blurred values into the displayed values in which error is measured.
   */
  public List<ToneCurve> seenCurves() {
    ColourEncoding to = spec.resultColour();
    // A linear or HDR result is still viewed on a display, so its error is measured in sRGB.
    boolean light = to.hdrCurve().isPresent() || to.curves().contains(ToneCurve.LINEAR);
    if (separateGamma == null) {
      return to.hdrCurve().isPresent() ? ColourEncoding.SRGB.curves() : curves.output();
    }
    var values = new ColourEncoding(valueCurves, null, null, List.of());
    return WorkingCurves.of(values, light ? ColourEncoding.SRGB : to, spec.options().gamma())
        .output();
  }

  /** Whether a pixel that is not blurred keeps its stored values. */
  public boolean keepsValues() {
    ColourEncoding from = spec.sourceColour();
    ColourEncoding to = spec.resultColour();
    return spec.source().sampleType() == spec.resultType()
        && from.curves().equals(to.curves())
        && from.premultiplied() == to.premultiplied()
        && spec.gainPeak() <= 1
        && spec.dynamicRange() != DynamicRange.GAIN_MAP
        && spec.conversion().isEmpty()
        && !clipsFloats();
  }

  /**
   * Whether the result is a linear function of the source's light, so that downscaling gives the
   * same picture before and after the blur.
   */
  public boolean isLinear() {
    return spec.options().gamma() == null
        && spec.options().highlights().strength() == 0
        && (spec.dynamicRange() != DynamicRange.SDR || spec.sourcePeak() <= 1);
  }

  /**
   * An sRGB colour, given as 0xRRGGBB, as the source's linear light. A grey picture gets its
   * luminance.
   */
  public float[] lightOf(int srgb) {
    float[][] light = new float[3][];
    Arrays.setAll(
        light,
        c -> new float[] {(float) ToneCurve.SRGB.toLinear((srgb >> (16 - 8 * c) & 0xff) / 255.0)});
    if (colours == 1) {
      double[] shares = Primaries.luminance(null);
      return new float[] {
        (float) IntStream.range(0, 3).mapToDouble(c -> shares[c] * light[c][0]).sum()
      };
    }
    Primaries.conversion(null, spec.sourceColour().primaries())
        .map(PixelOps::converting)
        .ifPresent(op -> op.apply(0, 0, 1, light, 0));
    return new float[] {light[0][0], light[1][0], light[2][0]};
  }

  public RowReader reader(Image source, boolean vectors) {
    List<PixelOp> ops = new ArrayList<>(PixelOps.toDisplayLight(source));
    Primaries own = source.colour().primaries();
    GainMap map = source.gainMap();
    if (map != null && spec.gainPeak() > 1) {
      Primaries its = colours == 1 ? own : map.meaning().primaries();
      Primaries.conversion(own, its).map(PixelOps::converting).ifPresent(ops::add);
      ops.add(new GainReader(map, source.layout()));
      Primaries.conversion(its, own).map(PixelOps::converting).ifPresent(ops::add);
    }
    if (separateGamma != null) {
      ToneCurve power = separateGamma;
      ops.add(each(curve -> light -> power.toLinear(curve.fromLinear(light))));
    }
    // A float result uses exact tables, because a later exposure change would reveal the error of
    // the quicker approximation.
    Lineariser lineariser =
        spec.resultType() == SampleType.FLOAT
            ? Lineariser.exact(source, curves.input())
            : Lineariser.of(source, curves.input(), vectors);
    return new LightReader(source, lineariser, ops);
  }

  /**
   * A writer into the result's gain map if the job makes one, and otherwise into its pixels.
   *
   * @param finishing steps on premultiplied light that is already in the result's primaries and
   *     within its dynamic range
   */
  public RowWriter writer(Image result, List<PixelOp> finishing, boolean vectors) {
    List<PixelOp> ops = new ArrayList<>();
    Optional<PixelOp> converting = spec.conversion().map(PixelOps::converting);
    if (separateGamma != null) {
      ops.add(each(undoing(separateGamma)));
      converting.ifPresent(ops::add);
    } else if (!finishing.isEmpty() && spec.options().gamma() != null) {
      // The finishing steps need light, so the gamma cannot be left to the look-up tables.
      ops.add(tabulated(undoing(ToneCurve.power(spec.options().gamma()))));
    }
    if (spec.dynamicRange() == DynamicRange.SDR) {
      ops.addAll(toSdr());
    }
    RowWriter storing;
    if (!finishing.isEmpty()) {
      RowWriter plain = plainWriter(result, finishing, vectors);
      storing =
          ops.isEmpty() ? plain : PixelOps.onPremultiplied(ops, result.layout()).before(plain);
    } else if (spec.dynamicRange() == DynamicRange.GAIN_MAP) {
      storing = new GainWriter(result, ops, vectors);
    } else {
      storing = new LightWriter(result, curves.output(), ops, vectors);
    }
    // The conversion of primaries is linear, so it can run on premultiplied light. That also serves
    // results which are never divided by alpha.
    return separateGamma == null && converting.isPresent()
        ? converting.get().before(storing)
        : storing;
  }

  /** A writer for light that is already in the result's primaries and within its dynamic range. */
  public RowWriter plainWriter(Image result, List<PixelOp> finishing, boolean vectors) {
    RowWriter writer =
        spec.dynamicRange() == DynamicRange.GAIN_MAP
            ? new GainWriter(result, List.of(), vectors)
            : new LightWriter(result, result.colour().curves(), List.of(), vectors);
    for (PixelOp op : finishing.reversed()) {
      writer = op.before(writer);
    }
    return writer;
  }

  /** The finishing step for the job's brightness and saturation, unless they change nothing. */
  public Optional<PixelOp> adjustment() {
    Adjustment amounts = spec.options().adjustment();
    return amounts.equals(Adjustment.NONE)
        ? Optional.empty()
        : Optional.of(
            new CssFilters(
                amounts, spec.source().channels(), spec.dynamicRange() == DynamicRange.SDR));
  }

  /**
   * The steps that bring light above white into range. Often there are none, because storing an
   * integer clips each channel anyway.
   */
  private List<PixelOp> toSdr() {
    if (spec.sourceColour().hdrCurve().isPresent()) {
      return List.of(PixelOps.toneMap(colours));
    }
    // Automatic highlights imitate a camera, which clips each channel by itself.
    Highlights highlights = spec.options().highlights();
    if (highlights.strength() > 0 && !highlights.automatic() && colours > 1) {
      return List.of(PixelOps.clippingWithHue());
    }
    return clipsFloats() ? List.of(each(_ -> light -> Math.min(1, light))) : List.of();
  }

  private boolean clipsFloats() {
    return spec.resultType() == SampleType.FLOAT && spec.dynamicRange() == DynamicRange.SDR;
  }

  /** For each transfer curve, the function from a blurred power of its values to light. */
  private static Function<ToneCurve, DoubleUnaryOperator> undoing(ToneCurve power) {
    return curve -> blurred -> curve.toLinear(power.fromLinear(blurred));
  }

  /** The same as {@link #each}, from tables that take a few milliseconds to make. */
  private PixelOp tabulated(Function<ToneCurve, DoubleUnaryOperator> function) {
    List<CurveTable> tables = WorkingCurves.tables(valueCurves, function.andThen(CurveTable::new));
    return (_, _, length, planes, at) -> {
      for (int c = 0; c < colours; c++) {
        tables.get(c).apply(planes[c], at, length);
      }
    };
  }

  private PixelOp each(Function<ToneCurve, DoubleUnaryOperator> function) {
    return (_, _, length, planes, at) -> {
      for (int c = 0; c < colours; c++) {
        Samples.map(planes[c], function.apply(valueCurves.get(c)), at, length);
      }
    };
  }
}
