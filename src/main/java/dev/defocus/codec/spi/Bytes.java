package dev.defocus.codec.spi;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.image.PixelStore;
import dev.defocus.work.MemoryLedger;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A file's bytes, read in one byte order. Reading past the end throws {@link OutsideFileException}.
 */
public record Bytes(MemorySegment segment, boolean bigEndian) {
  private static final ValueLayout.OfShort BIG_SHORT =
      JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);
  private static final ValueLayout.OfInt BIG_INT =
      JAVA_INT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);

  public Bytes(MemorySegment segment) {
    this(segment, true);
  }

  public Bytes(byte[] array) {
    this(MemorySegment.ofArray(array), true);
  }

  public Bytes littleEndian() {
    return new Bytes(segment, false);
  }

  public long size() {
    return segment.byteSize();
  }

  public int u8(long at) {
    return Byte.toUnsignedInt(segment.get(JAVA_BYTE, checked(at, 1)));
  }

  public int u16(long at) {
    short value = segment.get(BIG_SHORT, checked(at, Short.BYTES));
    return Short.toUnsignedInt(bigEndian ? value : Short.reverseBytes(value));
  }

  public int s32(long at) {
    int value = segment.get(BIG_INT, checked(at, Integer.BYTES));
    return bigEndian ? value : Integer.reverseBytes(value);
  }

  public long u32(long at) {
    return Integer.toUnsignedLong(s32(at));
  }

  public long s64(long at) {
    return bigEndian ? (u32(at) << 32) | u32(at + 4) : (u32(at + 4) << 32) | u32(at);
  }

  /** An integer of 1, 2, 4 or 8 bytes. One of 8 is negative if its top bit is set. */
  public long unsigned(long at, int size) {
    return switch (size) {
      case 1 -> u8(at);
      case 2 -> u16(at);
      case 4 -> u32(at);
      default -> s64(at);
    };
  }

  /** Whether these Latin-1 characters stand at a position. False past the end. */
  public boolean has(long at, String text) {
    return at >= 0 && at <= size() - text.length() && text(at, text.length()).equals(text);
  }

  public String text(long at, int length) {
    return new String(slice(at, length).toArray(), ISO_8859_1);
  }

  public Bytes slice(long at, long length) {
    return new Bytes(segment.asSlice(checked(at, length), length), bigEndian);
  }

  public Bytes from(long at) {
    return slice(at, size() - at);
  }

  private long checked(long at, long length) {
    OutsideFileException.check(at, length, size());
    return at;
  }

  /** Where a slice of these bytes starts in them. */
  public long offsetOf(Bytes slice) {
    return slice.segment.address() - segment.address();
  }

  /** For a native library: themselves, or a copy if they are on the heap. */
  public MemorySegment inNativeMemory(Arena arena) {
    return segment.isNative() ? segment : arena.allocate(size()).copyFrom(segment);
  }

  public byte[] toArray() {
    return segment.toArray(JAVA_BYTE);
  }

  /** Hands over the bytes a small array at a time. */
  public Iterable<byte[]> pieces() {
    int piece = 1 << 16;
    return () ->
        LongStream.iterate(0, at -> at < size(), at -> at + piece)
            .mapToObj(at -> slice(at, Math.min(piece, size() - at)).toArray())
            .iterator();
  }

  public InputStream stream() {
    return new InputStream() {
      private long position;

      @Override
      public int read() {
        return position < size() ? u8(position++) : -1;
      }

      @Override
      public int read(byte[] into, int at, int length) {
        int count = copyTo(position, into, at, length);
        position += Math.max(0, count);
        return count;
      }
    };
  }

  /** Copies as many of the wanted bytes as there are, and answers as a stream's read does. */
  public int copyTo(long position, byte[] into, int at, int length) {
    if (length == 0 || position >= size()) {
      return length == 0 ? 0 : -1;
    }
    int count = (int) Math.min(length, size() - position);
    MemorySegment.copy(segment, JAVA_BYTE, checked(position, count), into, at, count);
    return count;
  }

  public void writeTo(OutputStream out) throws IOException {
    for (byte[] piece : pieces()) {
      out.write(piece);
    }
  }

  /** A buffer in which to put together so many bytes of a little-endian file. */
  public static ByteBuffer littleEndianBuffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Writes the parts one after another. */
  public static void write(List<Bytes> parts, OutputStream out) throws IOException {
    for (Bytes part : parts) {
      part.writeTo(out);
    }
  }

  /** The parts one after another, in a buffer of the store. */
  public static Bytes join(List<Bytes> parts, PixelStore store) {
    return join(parts, store.allocate(parts.stream().mapToLong(Bytes::size).sum()));
  }

  /** The parts one after another, in heap that is charged to the job until it ends. */
  public static Bytes joinOnHeap(List<Bytes> parts) {
    long length = parts.stream().mapToLong(Bytes::size).sum();
    MemoryLedger.keep(length);
    return join(parts, MemorySegment.ofArray(new byte[Math.toIntExact(length)]));
  }

  /** The parts one after another, in a buffer that is as long as all of them. */
  public static Bytes join(List<Bytes> parts, MemorySegment joined) {
    long at = 0;
    for (Bytes part : parts) {
      joined.asSlice(at).copyFrom(part.segment());
      at += part.size();
    }
    return new Bytes(joined);
  }
}
