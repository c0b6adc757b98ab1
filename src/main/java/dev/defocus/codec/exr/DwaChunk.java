package dev.defocus.codec.exr;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;

/**
 * Checks that a DWA chunk has the data of every channel. The library does not, and fills a channel
 * without data from memory that it has not cleared, which can hold another caller's picture.
 */
final class DwaChunk {
  // The places of the 64-bit counters with which a chunk starts.
  private static final int VERSION = 0;
  private static final int DEFLATED_RAW_BYTES = 1;
  private static final int DEFLATED_BYTES = 2;
  private static final int AC_BYTES = 3;
  private static final int RLE_RAW_BYTES = 7;
  private static final int AC_COUNT = 8;
  private static final int COUNTERS = 11;

  /** From this version, a chunk lists the rules that give each channel its scheme. */
  private static final int WITH_RULES = 2;

  // The schemes, by their codes.
  private static final int DEFLATED = 0;
  private static final int LOSSY = 1;
  private static final int RLE = 2;

  /** More rules than any writer lists. Each is compared with every channel. */
  private static final int MOST_RULES = 256;

  private record Rule(String suffix, boolean anyCase, int type, int scheme) {
    boolean matches(ExrChannel channel) {
      return channel.type() == type
          && (anyCase ? channel.role().equalsIgnoreCase(suffix) : channel.suffix().equals(suffix));
    }
  }

  /** The rules of the versions that list none. */
  private static final List<Rule> FIXED_RULES =
      Stream.of("r", "red", "g", "grn", "green", "b", "blu", "blue", "y", "by", "ry", "a")
          .flatMap(
              suffix ->
                  (suffix.equals("a")
                          ? Stream.of(ExrChannel.INTEGER, ExrChannel.HALF, ExrChannel.FLOAT)
                          : Stream.of(ExrChannel.HALF, ExrChannel.FLOAT))
                      .map(type -> new Rule(suffix, true, type, suffix.equals("a") ? RLE : LOSSY)))
          .toList();

  private DwaChunk() {}

  static void check(Bytes anyOrder, Window chunk, List<ExrChannel> channels) {
    Bytes packed = anyOrder.littleEndian();
    Bytes rest = packed.from(COUNTERS * Long.BYTES);
    boolean listed = counter(packed, VERSION) >= WITH_RULES;
    int ruleBytes = listed ? rest.u16(0) : 0;
    List<Rule> rules = listed ? rules(rest.slice(0, ruleBytes)) : FIXED_RULES;
    long[] bytes = new long[RLE + 1];
    for (ExrChannel channel : channels) {
      bytes[scheme(channel, rules)] += channel.bytes(chunk);
    }
    // The library counts the lossy coefficients itself, provided that there are any.
    require(bytes[LOSSY] == 0 || (counter(packed, AC_BYTES) > 0 && counter(packed, AC_COUNT) > 0));
    require(counter(packed, RLE_RAW_BYTES) >= bytes[RLE]);
    require(counter(packed, DEFLATED_RAW_BYTES) >= bytes[DEFLATED]);
    require(inflatesTo(rest.slice(ruleBytes, counter(packed, DEFLATED_BYTES)), bytes[DEFLATED]));
  }

  private static long counter(Bytes packed, int place) {
    return packed.s64((long) place * Long.BYTES);
  }

  private static List<Rule> rules(Bytes list) {
    List<Rule> rules = new ArrayList<>();
    for (long at = 2; at < list.size(); at += 2) {
      String suffix = ExrPart.nameAt(list, at);
      at += suffix.length() + 1;
      var rule = new Rule(suffix, (list.u8(at) & 1) != 0, list.u8(at + 1), (list.u8(at) >> 2) & 3);
      require(rule.scheme <= RLE && rules.size() < MOST_RULES);
      rules.add(rule);
    }
    return rules;
  }

  private static int scheme(ExrChannel channel, List<Rule> rules) {
    int[] schemes =
        rules.stream()
            .filter(rule -> rule.matches(channel))
            .mapToInt(Rule::scheme)
            .distinct()
            .toArray();
    require(schemes.length <= 1);
    return schemes.length == 0 ? DEFLATED : schemes[0];
  }

  /** Whether a zlib stream holds at least so many bytes. */
  private static boolean inflatesTo(Bytes deflated, long bytes) {
    try (InputStream raw = new InflaterInputStream(deflated.stream())) {
      byte[] discarded = new byte[1 << 14];
      long left = bytes;
      while (left > 0) {
        int count = raw.read(discarded);
        if (count < 0) {
          return false;
        }
        left -= count;
      }
      return true;
    } catch (IOException damaged) {
      return false;
    }
  }

  private static void require(boolean whole) {
    if (!whole) {
      throw ImageException.damaged(ExrCodec.FORMAT, "a DWA chunk lacks the data of a channel");
    }
  }
}
