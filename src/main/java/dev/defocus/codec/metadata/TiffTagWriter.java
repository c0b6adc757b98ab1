package dev.defocus.codec.metadata;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One directory of a TIFF structure, in the machine's byte order. It is the start of a TIFF file,
 * or all of an EXIF block.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate.
public final class TiffTagWriter {
  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int UNDEFINED = 7;
  private static final int SIGNED_RATIONAL = 10;

  private static final int HEADER_BYTES = 8;

  private record Field(int type, int count, ByteBuffer values) {}

  private final Map<Integer, Field> fields = new TreeMap<>();
  private final Map<Integer, TiffTagWriter> directories = new TreeMap<>();

  boolean isEmpty() {
    return fields.isEmpty();
  }

  /** One value, so many times over. */
  public void shorts(int tag, int value, int times) {
    ByteBuffer values = add(tag, SHORT, times, 2 * times);
    IntStream.range(0, times).forEach(_ -> values.putShort((short) value));
  }

  public void longs(int tag, int... values) {
    add(tag, LONG, values.length, 4 * values.length).asIntBuffer().put(values);
  }

  public void fraction(int tag, double value) {
    int denominator = value < 1e5 ? 10_000 : 1;
    fraction(tag, false, (int) Math.round(value * denominator), denominator);
  }

  void fraction(int tag, boolean signed, int numerator, int denominator) {
    add(tag, signed ? SIGNED_RATIONAL : RATIONAL, 1, 8).putInt(numerator).putInt(denominator);
  }

  public void bytes(int tag, byte[] values) {
    add(tag, UNDEFINED, values.length, values.length).put(values);
  }

  public void xmp(byte[] packet) {
    add(TiffDirectory.XMP, BYTE, packet.length, packet.length).put(packet);
  }

  void text(int tag, String text) {
    byte[] letters = text.getBytes(UTF_8);
    add(tag, ASCII, letters.length + 1, letters.length + 1).put(letters);
  }

  /** A tag that points to another directory. */
  void directory(int tag, TiffTagWriter inner) {
    longs(tag, 0);
    directories.put(tag, inner);
  }

  /** The structure's header, and this as its first directory. */
  public byte[] toBytes() {
    ByteBuffer file = buffer(HEADER_BYTES + size());
    file.put((file.order().equals(ByteOrder.LITTLE_ENDIAN) ? "II" : "MM").getBytes(US_ASCII))
        .putShort((short) 42)
        .putInt(HEADER_BYTES);
    writeAt(HEADER_BYTES, file);
    return file.array();
  }

  private int tableBytes() {
    return 2 + 12 * fields.size() + 4;
  }

  /** The bytes of the table, of the values that do not fit into it, and of inner directories. */
  private int size() {
    return tableBytes()
        + fields.values().stream()
            .mapToInt(field -> field.values().capacity())
            .filter(size -> size > 4)
            .sum()
        + directories.values().stream().mapToInt(TiffTagWriter::size).sum();
  }

  private void writeAt(int start, ByteBuffer file) {
    ByteBuffer table = file.duplicate().order(file.order()).position(start);
    table.putShort((short) fields.size());
    int at = start + tableBytes();
    for (var entry : fields.entrySet()) {
      byte[] values = entry.getValue().values().array();
      table
          .putShort(entry.getKey().shortValue())
          .putShort((short) entry.getValue().type())
          .putInt(entry.getValue().count());
      TiffTagWriter inner = directories.get(entry.getKey());
      if (inner != null) {
        table.putInt(at);
        inner.writeAt(at, file);
        at += inner.size();
      } else if (values.length == 4) {
        table.put(values);
      } else {
        table.putInt(at).put(at, values);
        at += values.length;
      }
    }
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
