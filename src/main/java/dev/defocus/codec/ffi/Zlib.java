package dev.defocus.codec.ffi;

import com.fulcrumgenomics.jlibdeflate.LibdeflateCompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.Checkpoint;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Fast zlib streams. Blurred rows gain little from a higher level. */
public enum Zlib {
  LIBDEFLATE("libdeflate") {
    @Override
    public void compress(ByteBuffer input, ByteBuffer output) {
      try (var compressor = new LibdeflateCompressor(LEVEL)) {
        compressor.zlibCompress(input, output);
      }
    }

    @Override
    public boolean inflate(MemorySegment input, MemorySegment output, Runnable checkpoint) {
      return inflatesExactly(input, output) || JDK.inflate(input, output, checkpoint);
    }

    // libdeflate takes only a flawless stream of just the right length.
    private boolean inflatesExactly(MemorySegment input, MemorySegment output) {
      if (output.byteSize() > LARGEST_BUFFER || input.byteSize() > LARGEST_BUFFER) {
        return false;
      }
      try (var decompressor = new LibdeflateDecompressor()) {
        return decompressor
                .zlibDecompressEx(input.asByteBuffer(), output.asByteBuffer())
                .outputBytesProduced()
            == output.byteSize();
      } catch (LibdeflateException flawed) {
        return false;
      }
    }
  },
  JDK("zlib") {
    @Override
    public void compress(ByteBuffer input, ByteBuffer output) {
      try (var deflater = new Deflater(LEVEL)) {
        deflater.setInput(input);
        deflater.finish();
        while (!deflater.finished()) {
          Checkpoint.pass();
          deflater.deflate(
              output.limit(
                  (int) Math.min(output.capacity(), (long) output.position() + PIECE_BYTES)));
        }
      }
    }

    @Override
    public boolean inflate(MemorySegment input, MemorySegment output, Runnable checkpoint) {
      var inflater = new Inflater();
      try {
        while (inflater.getBytesWritten() < output.byteSize()) {
          checkpoint.run();
          if (inflater.finished() || inflater.needsDictionary()) {
            return false;
          }
          ByteBuffer more = piece(input, inflater.getBytesRead());
          boolean starved = !more.hasRemaining();
          inflater.setInput(more);
          if (inflater.inflate(piece(output, inflater.getBytesWritten())) == 0 && starved) {
            return false;
          }
        }
        return true;
      } catch (DataFormatException corrupt) {
        // Browsers do not mind what follows the last row, such as a wrong checksum.
        return inflater.getBytesWritten() == output.byteSize();
      } finally {
        inflater.end();
      }
    }

    private ByteBuffer piece(MemorySegment bytes, long from) {
      return bytes.asSlice(from, Math.min(PIECE_BYTES, bytes.byteSize() - from)).asByteBuffer();
    }
  };

  private static final int LEVEL = 1;
  private static final int PIECE_BYTES = 1 << 20;
  private static final int LARGEST_BUFFER = Integer.MAX_VALUE - 8;

  private final String library;

  Zlib(String library) {
    this.library = library;
  }

  /** libdeflate, unless its bundled binary does not load on this system. */
  public static Zlib fastest() {
    try {
      new LibdeflateCompressor(LEVEL).close();
      return LIBDEFLATE;
    } catch (LinkageError | RuntimeException unavailable) {
      return JDK;
    }
  }

  public String library() {
    return library;
  }

  /** The most bytes that so many can grow to. */
  public static long bound(long bytes) {
    return bytes + bytes / 500 + 128;
  }

  /** Compresses into a buffer of at least the {@link #bound}, and returns the part used. */
  public Bytes compress(MemorySegment input, MemorySegment buffer) {
    ByteBuffer output = buffer.asByteBuffer();
    compress(input.asByteBuffer(), output);
    return new Bytes(buffer.asSlice(0, output.position()));
  }

  abstract void compress(ByteBuffer input, ByteBuffer output);

  /** Fills the output from the start of a stream, and says whether that held enough sound data. */
  public abstract boolean inflate(MemorySegment input, MemorySegment output, Runnable checkpoint);
}
