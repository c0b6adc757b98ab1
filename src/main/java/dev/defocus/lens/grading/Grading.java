package dev.defocus.lens.grading;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.GainMap;
import dev.defocus.image.HdrCurve;
import dev.defocus.image.Image;
import dev.defocus.image.Primaries;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.Grade;
import dev.defocus.lens.light.LightReader;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.light.WorkingCurves;
import dev.defocus.lens.optics.AboveWhite;
import dev.defocus.lens.optics.Setup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How one setup's pixels become the quantity that is blurred, and that becomes the result. */
public final class Grading {
  private final Setup setup;
  private final int colours;

  /** The curves of the values that a gamma and a highlight's threshold speak of. */
  private final List<ToneCurve> valueCurves;

  /** A gamma that tables cannot take care of, since light is worked on between them and it. */
  private final @Nullable ToneCurve laterPower;

  private final WorkingCurves curves;

  public Grading(Setup setup) {
    this.setup = setup;
    this.colours = setup.source().channels().colours();
    ColourEncoding from = setup.sourceColour();
    ColourEncoding to = setup.resultColour();
    Double gamma = setup.optics().gamma();
    boolean worksOnLight =
        from.hdrCurve().isPresent()
            || from.premultiplied()
            || to.hdrCurve().isPresent()
            || setup.gainPeak() > 1
            || setup.aboveWhite() == AboveWhite.IN_GAIN_MAP
            || setup.conversion().isPresent()
            || clipsFloats();
    this.valueCurves = (from.hdrCurve().isPresent() ? ColourEncoding.SRGB : from).curves();
    this.laterPower = gamma != null && worksOnLight ? ToneCurve.power(gamma) : null;
    this.curves = WorkingCurves.of(from, to, worksOnLight ? null : gamma);
  }

  /** From the source's values to what is blurred. */
  public List<ToneCurve> inputCurves() {
    Double gamma = setup.optics().gamma();
    return gamma == null ? valueCurves : Collections.nCopies(3, ToneCurve.power(gamma));
  }

  /** From what is blurred to the values in which errors are counted. */
  public List<ToneCurve> seenCurves() {
    ColourEncoding to = setup.resultColour();
    // Errors are seen through a display's curve, however the light is stored.
    boolean light = to.hdrCurve().isPresent() || to.curves().contains(ToneCurve.LINEAR);
    if (laterPower == null) {
      return to.hdrCurve().isPresent() ? ColourEncoding.SRGB.curves() : curves.output();
    }
    var values = new ColourEncoding(valueCurves, null, null, List.of());
    return WorkingCurves.of(values, light ? ColourEncoding.SRGB : to, setup.optics().gamma())
        .output();
  }

  /** Whether a pixel that is not blurred keeps its stored values. */
  public boolean keepsValues() {
    ColourEncoding from = setup.sourceColour();
    ColourEncoding to = setup.resultColour();
    return setup.source().depth() == setup.resultDepth()
        && from.curves().equals(to.curves())
        && from.premultiplied() == to.premultiplied()
        && setup.gainPeak() <= 1
        && setup.aboveWhite() != AboveWhite.IN_GAIN_MAP
        && setup.conversion().isEmpty()
        && !clipsFloats();
  }

  /** Whether the result's light is a sum of the source's, so that it may be shrunk at any point. */
  public boolean isLinear() {
    return setup.optics().gamma() == null
        && setup.optics().highlights().strength() == 0
        && (setup.aboveWhite() != AboveWhite.LOST || setup.sourcePeak() <= 1);
  }

  public RowReader reader(Image source, boolean vectors) {
    List<Grade> grades = new ArrayList<>();
    Primaries own = source.colour().primaries();
    if (source.colour().hdrCurve().equals(Optional.of(HdrCurve.HLG))) {
      grades.add(Grades.hlgDisplay(colours, own));
    }
    GainMap map = source.gainMap();
    if (map != null && setup.gainPeak() > 1) {
      Primaries its = colours == 1 ? own : map.meaning().primaries();
      Primaries.conversion(own, its).map(Grades::converting).ifPresent(grades::add);
      grades.add(new GainReader(map, source.layout()));
      Primaries.conversion(its, own).map(Grades::converting).ifPresent(grades::add);
    }
    if (laterPower != null) {
      ToneCurve power = laterPower;
      grades.add(each(curve -> light -> power.toLinear(curve.fromLinear(light))));
    }
    // Floats may be exposed anew, which would show what the vectors get wrong.
    return new LightReader(
        source, curves.input(), grades, vectors && setup.resultDepth() != Depth.FLOAT);
  }

  /** Into the result's gain map if the setup is for that, and else into its samples. */
  public RowWriter writer(Image result, boolean vectors) {
    List<Grade> grades = new ArrayList<>();
    Optional<Grade> converting = setup.conversion().map(Grades::converting);
    if (laterPower != null) {
      ToneCurve power = laterPower;
      grades.add(each(curve -> blurred -> curve.toLinear(power.fromLinear(blurred))));
      converting.ifPresent(grades::add);
    }
    if (setup.aboveWhite() == AboveWhite.LOST) {
      grades.addAll(underWhite());
    }
    RowWriter storing =
        setup.aboveWhite() == AboveWhite.IN_GAIN_MAP
            ? new GainWriter(result, grades, vectors)
            : new LightWriter(result, curves.output(), grades, vectors);
    // Light may be converted before the division by alpha, which not every result makes.
    return laterPower == null && converting.isPresent()
        ? after(converting.get(), storing)
        : storing;
  }

  /** For light that is already in the result's primaries, and as strong as it may be there. */
  public RowWriter plainWriter(Image result, boolean vectors) {
    return setup.aboveWhite() == AboveWhite.IN_GAIN_MAP
        ? new GainWriter(result, List.of(), vectors)
        : new LightWriter(result, result.colour().curves(), List.of(), vectors);
  }

  private static RowWriter after(Grade grade, RowWriter writer) {
    return (x, y, length, planes, at) -> {
      grade.apply(x, y, length, planes, at);
      writer.write(x, y, length, planes, at);
    };
  }

  /** Integers clip each channel by themselves. */
  private List<Grade> underWhite() {
    if (setup.sourceColour().hdrCurve().isPresent()) {
      return List.of(Grades.shoulder(colours));
    }
    if (setup.optics().highlights().strength() > 0 && colours > 1) {
      return List.of(Grades.clippingWithHue());
    }
    return clipsFloats() ? List.of(each(_ -> light -> Math.min(1, light))) : List.of();
  }

  private boolean clipsFloats() {
    return setup.resultDepth() == Depth.FLOAT && setup.aboveWhite() == AboveWhite.LOST;
  }

  private Grade each(Function<ToneCurve, DoubleUnaryOperator> function) {
    return (_, _, length, planes, at) -> {
      for (int c = 0; c < colours; c++) {
        Samples.map(planes[c], function.apply(valueCurves.get(c)), at, length);
      }
    };
  }
}
