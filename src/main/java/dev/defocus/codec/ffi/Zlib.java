package dev.defocus.codec.ffi;

import com.fulcrumgenomics.jlibdeflate.LibdeflateCompressor;
import dev.defocus.codec.spi.Bytes;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;

/** Fast zlib compression. Blurred rows gain little from a higher level. */
public enum Zlib {
  LIBDEFLATE("libdeflate") {
    @Override
    public void compress(ByteBuffer input, ByteBuffer output) {
      try (var compressor = new LibdeflateCompressor(LEVEL)) {
        compressor.zlibCompress(input, output);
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
          deflater.deflate(output);
        }
      }
    }
  };

  private static final int LEVEL = 1;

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
}
