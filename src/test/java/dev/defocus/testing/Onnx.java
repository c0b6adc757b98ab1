package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Writes a small ONNX model, a node at a time, as the protocol buffer that its standard defines.
 */
public final class Onnx {
  public static final int FLOAT = 1;
  public static final int UINT8 = 2;
  public static final int INT64 = 7;
  public static final int FLOAT16 = 10;

  private final Message graph = new Message().text(2, "test");
  private int names;

  /** Adds an input. A dimension is a number, or a name if it is free. */
  public String input(String name, int type, Object... shape) {
    graph.message(11, valueInfo(name, type, shape));
    return name;
  }

  /** Gives a value a name among the outputs, whose shape is left to the runtime. */
  public Onnx output(String name, int type, String value) {
    graph.message(1, new Message().text(1, value).text(2, name).text(4, "Identity"));
    graph.message(12, valueInfo(name, type, null));
    return this;
  }

  private static Message valueInfo(String name, int type, Object[] shape) {
    var tensor = new Message().number(1, type);
    if (shape != null) {
      var dimensions = new Message();
      for (Object side : shape) {
        dimensions.message(
            1,
            side instanceof Integer count
                ? new Message().number(1, count)
                : new Message().text(2, (String) side));
      }
      tensor.message(2, dimensions);
    }
    return new Message().text(1, name).message(2, new Message().message(1, tensor));
  }

  /** Adds a constant, and gives its name. */
  public String floats(List<Integer> shape, double... values) {
    ByteBuffer raw =
        ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    DoubleStream.of(values).forEach(value -> raw.putFloat((float) value));
    return constant(shape, FLOAT, raw.array());
  }

  public String longs(long... values) {
    ByteBuffer raw = ByteBuffer.allocate(Long.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    LongStream.of(values).forEach(raw::putLong);
    return constant(List.of(values.length), INT64, raw.array());
  }

  private String constant(List<Integer> shape, int type, byte[] raw) {
    String name = "constant" + names++;
    var tensor = new Message();
    shape.forEach(side -> tensor.number(1, side));
    graph.message(5, tensor.number(2, type).text(8, name).bytes(9, raw));
    return name;
  }

  public String node(String operator, String... inputs) {
    return node(operator, Map.of(), inputs);
  }

  /**
   * Adds a node whose attributes are whole numbers or lists of them, and gives its result's name.
   */
  public String node(String operator, Map<String, Object> attributes, String... inputs) {
    String name = "value" + names++;
    var node = new Message();
    Stream.of(inputs).forEach(input -> node.text(1, input));
    node.text(2, name).text(4, operator);
    attributes.forEach(
        (key, value) -> {
          var attribute = new Message().text(1, key);
          if (value instanceof List<?> numbers) {
            numbers.forEach(number -> attribute.number(8, (Integer) number));
            node.message(5, attribute.number(20, 7));
          } else {
            node.message(5, attribute.number(3, (Integer) value).number(20, 2));
          }
        });
    graph.message(1, node);
    return name;
  }

  /** The file, in version 8 of the format and version 13 of its operators. */
  public byte[] bytes() {
    return new Message()
        .number(1, 8)
        .message(7, graph)
        .message(8, new Message().number(2, 13))
        .out
        .toByteArray();
  }

  private static final class Message {
    final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Message number(int field, long value) {
      varint(8L * field);
      varint(value);
      return this;
    }

    Message bytes(int field, byte[] value) {
      varint(8L * field + 2);
      varint(value.length);
      out.writeBytes(value);
      return this;
    }

    Message text(int field, String value) {
      return bytes(field, value.getBytes(UTF_8));
    }

    Message message(int field, Message value) {
      return bytes(field, value.out.toByteArray());
    }

    private void varint(long value) {
      long rest = value;
      for (; rest >>> 7 != 0; rest >>>= 7) {
        out.write((int) (rest & 0x7f) | 0x80);
      }
      out.write((int) rest);
    }
  }
}
