package dev.defocus.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.Coding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** NumPy, PFM and PGM files, written by their specifications. */
public final class ArrayFiles {
  private ArrayFiles() {}

  /** The numbers are in the order of the file. */
  public static byte[] npy(String type, boolean fortran, String shape, double... numbers) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(type, fortran ? "True" : "False", shape);
    ByteBuffer file = ByteBuffer.allocate(10 + header.length() + 8 * numbers.length);
    file.order(ByteOrder.LITTLE_ENDIAN).put("\223NUMPY\1\0".getBytes(ISO_8859_1));
    file.putShort((short) header.length()).put(header.getBytes(ISO_8859_1));
    file.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double number : numbers) {
      switch (type.substring(1)) {
        case "b1", "u1", "i1" -> file.put((byte) number);
        case "u2", "i2" -> file.putShort((short) number);
        case "u4", "i4" -> file.putInt((int) number);
        case "u8", "i8" -> file.putLong((long) number);
        case "f2" -> file.putShort(Float.floatToFloat16((float) number));
        case "f4" -> file.putFloat((float) number);
        default -> file.putDouble(number);
      }
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  public static byte[] npy(String type, int width, int height, Pictures.Painter value) {
    return npy(
        type,
        false,
        height + ", " + width,
        IntStream.range(0, width * height)
            .mapToDouble(i -> value.at(i % width, i / width, 0))
            .toArray());
  }

  /** A header, and then the numbers as a NumPy type stores them. */
  public static byte[] netpbm(String header, String type, double... numbers) {
    byte[] array = npy(type, false, "", numbers);
    int start = npy(type, false, "").length;
    return Coding.join(header.getBytes(ISO_8859_1), Arrays.copyOfRange(array, start, array.length));
  }
}
