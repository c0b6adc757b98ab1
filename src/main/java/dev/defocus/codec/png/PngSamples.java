package dev.defocus.codec.png;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Channels;
import dev.defocus.image.SampleType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the stored bits of a PNG's rows stand for. */
final class PngSamples {
  private static final int COLOUR = 2;
  static final int PALETTE = 3;
  private static final int ALPHA = 4;

  /** The depths that each colour type allows. */
  private static final Map<Integer, Set<Integer>> DEPTHS =
      Map.of(
          0,
          Set.of(1, 2, 4, 8, 16),
          COLOUR,
          Set.of(8, 16),
          PALETTE,
          Set.of(1, 2, 4, 8),
          ALPHA,
          Set.of(8, 16),
          COLOUR | ALPHA,
          Set.of(8, 16));

  private static final VarHandle STORED_SHORT =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle OWN_SHORT =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.nativeOrder());

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

  private final int bits;
  private final int storedCount;
  private final Channels channels;

  /**
   * The one colour that is transparent, as it is stored. Viewers ignore a key of the wrong size.
   */
  private final byte[] key;

  /** For pixels of one sample of at most 8 bits: the image's bytes for each value. */
  private final byte @Nullable [] table;

  PngSamples(int bits, int type, PngChunks chunks) {
    if (!DEPTHS.getOrDefault(type, Set.of()).contains(bits)) {
      throw ImageException.damaged(PngCodec.FORMAT, "its colour type and depth do not go together");
    }
    this.bits = bits;
    boolean grey = (type & COLOUR) == 0;
    this.channels = Channels.of(grey, (type & ALPHA) != 0 || chunks.find("tRNS").isPresent());
    this.storedCount = type == PALETTE ? 1 : Channels.of(grey, (type & ALPHA) != 0).count();
    Bytes transparency = chunks.find("tRNS").orElse(new Bytes(new byte[0]));
    this.key = transparency.size() == 2L * storedCount ? key(transparency) : new byte[0];
    this.table =
        type == PALETTE
            ? palette(
                chunks
                    .find("PLTE")
                    .orElseThrow(
                        () -> ImageException.damaged(PngCodec.FORMAT, "it has no palette")),
                transparency)
            : bits < 8 ? greys() : null;
  }

  Channels channels() {
    return channels;
  }

  SampleType sampleType() {
    return bits == 16 ? SampleType.SHORT : SampleType.BYTE;
  }

  /** The bytes that so many stored pixels take. */
  long bytes(int pixels) {
    return Math.ceilDiv((long) pixels * storedCount * bits, 8);
  }

  /**
   * Turns a stored row, from {@code at} on, into so many of the image's pixels, with a word to
   * spare.
   */
  void expand(byte[] row, int at, int count, byte[] pixels) {
    if (table != null) {
      lookUp(table, row, at, count, pixels);
      return;
    }
    if (storedCount == channels.count()) {
      System.arraycopy(row, at, pixels, 0, (int) bytes(count));
    } else {
      addAlpha(row, at, count, pixels);
    }
    int shorts = bits == 16 ? count * channels.count() : 0;
    for (int i = 0; i < shorts; i++) {
      OWN_SHORT.set(pixels, 2 * i, (short) STORED_SHORT.get(pixels, 2 * i));
    }
  }

  private void lookUp(byte[] table, byte[] row, int at, int count, byte[] pixels) {
    int size = channels.count();
    for (int x = 0; x < count; x++) {
      int bit = x * bits;
      int value = (row[at + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
      // Each entry is a whole word, and the next pixel overwrites what it has too much.
      WORD.set(pixels, x * size, (int) WORD.get(table, 4 * value));
    }
  }

  private void addAlpha(byte[] row, int at, int count, byte[] pixels) {
    int stored = (int) bytes(1);
    int size = channels.count() * sampleType().bytes();
    for (int x = 0; x < count; x++) {
      int from = at + x * stored;
      System.arraycopy(row, from, pixels, x * size, stored);
      boolean clear = Arrays.equals(row, from, from + stored, key, 0, key.length);
      Arrays.fill(pixels, x * size + stored, (x + 1) * size, (byte) (clear ? 0 : 0xff));
    }
  }

  private byte[] key(Bytes chunk) {
    if (bits == 16) {
      return chunk.toArray();
    }
    byte[] low = new byte[storedCount];
    for (int c = 0; c < low.length; c++) {
      low[c] = (byte) (chunk.u16(2L * c) & ((1 << bits) - 1));
    }
    return low;
  }

  private byte[] greys() {
    int white = (1 << bits) - 1;
    byte[] greys = new byte[4 * (white + 1)];
    for (int value = 0; value <= white; value++) {
      greys[4 * value] = (byte) (value * 255 / white);
      greys[4 * value + 1] = (byte) (key.length == 1 && key[0] == value ? 0 : 0xff);
    }
    return greys;
  }

  /** An index beyond the palette is black, as in libpng. */
  private static byte[] palette(Bytes colours, Bytes alphas) {
    byte[] entries = new byte[4 * 256];
    for (int i = 0; i < 256; i++) {
      if (3L * i + 3 <= colours.size()) {
        colours.copyTo(3L * i, entries, 4 * i, 3);
      }
      entries[4 * i + 3] = (byte) (i < alphas.size() ? alphas.u8(i) : 0xff);
    }
    return entries;
  }
}
