package dev.defocus.codec.exr;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Bytes;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/**
 * One channel of an OpenEXR part.
 *
 * @param stepX it has a sample in the columns that are multiples of this
 */
record ExrChannel(String name, int type, int stepX, int stepY) {
  static final int INTEGER = 0;
  static final int HALF = 1;
  static final int FLOAT = 2;

  private static final int MAX_CHANNELS = 4096;

  /** In the order in which their samples are stored. */
  static List<ExrChannel> list(Bytes attribute) {
    List<ExrChannel> channels = new ArrayList<>();
    for (long at = 0; attribute.u8(at) != 0; at += 16) {
      String name = ExrPart.nameAt(attribute, at);
      at += name.length() + 1;
      var channel =
          new ExrChannel(name, attribute.s32(at), attribute.s32(at + 8), attribute.s32(at + 12));
      if (channel.type < INTEGER
          || channel.type > FLOAT
          || Math.min(channel.stepX, channel.stepY) < 1
          || channels.size() == MAX_CHANNELS) {
        throw ImageException.damaged(ExrCodec.FORMAT, "its list of channels is malformed");
      }
      channels.add(channel);
    }
    channels.sort(Comparator.comparing(ExrChannel::name));
    return List.copyOf(channels);
  }

  /** What stands before the last dot of its name. */
  String layer() {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  /** What stands after the last dot of its name. */
  String suffix() {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** Its suffix in lower case. */
  String role() {
    return suffix().toLowerCase(Locale.ROOT);
  }

  int sampleBytes() {
    return type == HALF ? 2 : 4;
  }

  /** The size of its samples in one row of a chunk. */
  long rowBytes(Window chunk, long y) {
    return y % stepY == 0 ? chunk.width() / stepX * sampleBytes() : 0;
  }

  /** The size of its samples in a chunk. */
  long bytes(Window chunk) {
    return LongStream.range(chunk.top(), chunk.bottom()).map(y -> rowBytes(chunk, y)).sum();
  }

  /** Puts a row's samples in every {@code step}th place of an array, from the first on. */
  void read(Bytes row, float[] into, int first, int step) {
    if (type == HALF) {
      short[] halves =
          row.segment().toArray(JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN));
      for (int i = 0; i < halves.length; i++) {
        into[first + i * step] = Float.float16ToFloat(halves[i]);
      }
    } else {
      int[] words = row.segment().toArray(JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN));
      for (int i = 0; i < words.length; i++) {
        into[first + i * step] =
            type == FLOAT
                ? Float.intBitsToFloat(words[i])
                : (float) Integer.toUnsignedLong(words[i]);
      }
    }
  }
}
