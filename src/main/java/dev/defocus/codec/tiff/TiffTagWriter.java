package dev.defocus.codec.tiff;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The start of a TIFF file, up to the end of its one directory, in the machine's byte order. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
final class TiffTagWriter {
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int UNDEFINED = 7;

  private record Field(int type, int count, ByteBuffer values) {}

  private final Map<Integer, Field> fields = new TreeMap<>();

  /** One value, so many times over. */
  void shorts(int tag, int value, int times) {
    ByteBuffer values = add(tag, SHORT, times, 2 * times);
    IntStream.range(0, times).forEach(_ -> values.putShort((short) value));
  }

  void longs(int tag, int... values) {
    add(tag, LONG, values.length, 4 * values.length).asIntBuffer().put(values);
  }

  void fraction(int tag, double value) {
    int denominator = value < 1e5 ? 10_000 : 1;
    add(tag, RATIONAL, 1, 8).putInt((int) Math.round(value * denominator)).putInt(denominator);
  }

  void bytes(int tag, byte[] values) {
    add(tag, UNDEFINED, values.length, values.length).put(values);
  }

  byte[] toBytes() {
    int at = 8 + 2 + 12 * fields.size() + 4;
    ByteBuffer file =
        buffer(
            at
                + fields.values().stream()
                    .mapToInt(field -> field.values().capacity())
                    .filter(size -> size > 4)
                    .sum());
    file.put((file.order().equals(ByteOrder.LITTLE_ENDIAN) ? "II" : "MM").getBytes(US_ASCII))
        .putShort((short) 42)
        .putInt(8)
        .putShort((short) fields.size());
    for (var entry : fields.entrySet()) {
      byte[] values = entry.getValue().values().array();
      file.putShort(entry.getKey().shortValue())
          .putShort((short) entry.getValue().type())
          .putInt(entry.getValue().count());
      if (values.length == 4) {
        file.put(values);
      } else {
        file.putInt(at).put(at, values);
        at += values.length;
      }
    }
    return file.array();
  }

  private ByteBuffer add(int tag, int type, int count, int bytes) {
    ByteBuffer values = buffer(Math.ceilDiv(bytes, 4) * 4);
    fields.put(tag, new Field(type, count, values));
    return values;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }
}
