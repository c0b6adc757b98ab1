package dev.defocus.codec.arrays;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.SampleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * NumPy's .npy. Its header is a line of Python, which is matched and never run. The numbers are
 * read where they lie, and never onto the heap.
 */
public record NpyCodec() implements Codec {
  public static final Format FORMAT = new Format("npy", "NumPy");

  private static final int MAX_HEADER = 10_000;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(b1|[ui][1248]|f[248])['\"]");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]{0,200})\\)");
  private static final Pattern SIDE = Pattern.compile("\\d+");

  /** An axis, and how many numbers apart its steps are. */
  private record Axis(int length, long step) {}

  @Override
  public Format format() {
    return FORMAT;
  }

  @Override
  public boolean recognises(Bytes file) {
    return file.has(0, "\223NUMPY");
  }

  @Override
  public Decoder open(Bytes file, Warnings warnings) {
    Bytes little = file.littleEndian();
    int start = file.u8(6) == 1 ? 10 : 12;
    long length = start == 10 ? little.u16(8) : little.u32(8);
    String header = file.text(start, (int) Math.min(length, MAX_HEADER));
    Matcher order = ORDER.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!order.find() || !shape.find()) {
      throw ImageException.damaged(FORMAT, "its header gives no shape and order");
    }
    Matcher named = TYPE.matcher(header);
    if (!named.find()) {
      throw ImageException.unsupported(
          "This NumPy array holds pickled objects, records, text or unusual numbers. Save it as"
              + " floats, integers or booleans: np.save(file, array.astype('float32')).");
    }
    var type = new NumberType(named.group(2).charAt(0), named.group(2).charAt(1) - '0');
    long[] sides =
        SIDE.matcher(shape.group(1))
            .results()
            .mapToLong(side -> (int) Double.parseDouble(side.group()))
            .toArray();
    Bytes rest = (named.group(1).equals(">") ? file : little).from(start + length);
    Bytes data = ArrayDecoder.numbers(FORMAT, rest, type, sides);
    return decoder(data, type, picture(sides, order.group(1).equals("True")));
  }

  /** The axes down, across and through the channels. */
  private static List<Axis> picture(long[] sides, boolean firstIsFastest) {
    List<Axis> axes = new ArrayList<>();
    long step = 1;
    for (int i = 0; i < sides.length; i++) {
      int length = (int) sides[firstIsFastest ? i : sides.length - 1 - i];
      axes.add(firstIsFastest ? i : 0, new Axis(length, step));
      step *= length;
    }
    // Models keep the axes of their batch and their one channel.
    while (axes.size() > 2 && (axes.getFirst().length == 1 || axes.getLast().length == 1)) {
      axes.remove(axes.getFirst().length == 1 ? 0 : axes.size() - 1);
    }
    if (axes.size() == 2) {
      axes.add(new Axis(1, 0));
    } else if (axes.size() == 3 && axes.getFirst().length == 3 && axes.getLast().length > 4) {
      axes.add(axes.removeFirst());
    }
    if (axes.size() != 3 || !List.of(1, 3, 4).contains(axes.getLast().length)) {
      throw ImageException.unsupported(
          "This NumPy array has the shape "
              + Arrays.toString(sides)
              + ". Send one map, of the shape [height, width].");
    }
    return axes;
  }

  private static Decoder decoder(Bytes data, NumberType type, List<Axis> axes) {
    SampleType sampleType = sampleType(data, type);
    int channels = axes.get(2).length;
    return new ArrayDecoder(
        new Layout(
            axes.get(1).length,
            axes.get(0).length,
            Channels.of(channels == 1, channels == 4),
            sampleType),
        new MapScale.Unstated(type.kind() == 'b' ? 1 : sampleType.white(), type.isWhole()),
        data,
        type,
        new ArrayDecoder.Steps(0, axes.get(1).step, axes.get(0).step, axes.get(2).step));
  }

  /** Integers are wide by default in NumPy, and mean what they would in 16 bits if they fit. */
  private static SampleType sampleType(Bytes data, NumberType type) {
    if (type.kind() == 'b' || type.equals(new NumberType('u', 1))) {
      return SampleType.BYTE;
    }
    boolean fits =
        type.isWhole()
            && LongStream.range(0, data.size() / type.bytes())
                .mapToDouble(i -> type.read(data, i * type.bytes()))
                .allMatch(value -> value >= 0 && value <= SampleType.SHORT.white());
    return fits ? SampleType.SHORT : SampleType.FLOAT;
  }
}
