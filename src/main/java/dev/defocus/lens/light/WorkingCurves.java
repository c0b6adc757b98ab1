package dev.defocus.lens.light;

import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.ToneCurve;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each colour channel's curves between stored values and the quantity that is blurred, for the
 * source and for the result.
 */
public record WorkingCurves(List<ToneCurve> input, List<ToneCurve> output) {
  public static WorkingCurves of(ColourEncoding from, ColourEncoding to, @Nullable Double gamma) {
    if (gamma == null) {
      return new WorkingCurves(from.curves(), to.curves());
    }
    ToneCurve power = ToneCurve.power(gamma);
    List<ToneCurve> output = new ArrayList<>();
    for (int c = 0; c < from.curves().size(); c++) {
      ToneCurve source = from.curves().get(c);
      ToneCurve target = to.curves().get(c);
      output.add(source.equals(target) ? power : new Reencoded(power, source, target));
    }
    return new WorkingCurves(Collections.nCopies(output.size(), power), output);
  }

  /** The curve of every channel. Alpha is linear. */
  static List<ToneCurve> forChannels(List<ToneCurve> colourCurves, Channels channels) {
    return IntStream.range(0, channels.count())
        .mapToObj(c -> c < channels.colours() ? colourCurves.get(c) : ToneCurve.LINEAR)
        .toList();
  }

  /** A table for each curve, made once for channels that share a curve. */
  public static <T> List<T> tables(List<ToneCurve> curves, Function<ToneCurve, T> make) {
    Map<ToneCurve, T> made = new HashMap<>();
    return curves.stream().map(curve -> made.computeIfAbsent(curve, make)).toList();
  }

  /** A power of the source's values, for an output whose values follow another curve. */
  private record Reencoded(ToneCurve power, ToneCurve source, ToneCurve target)
      implements ToneCurve {
    @Override
    public double toLinear(double value) {
      return power.toLinear(source.fromLinear(target.toLinear(value)));
    }

    @Override
    public double fromLinear(double light) {
      return target.fromLinear(source.toLinear(power.fromLinear(light)));
    }
  }
}
