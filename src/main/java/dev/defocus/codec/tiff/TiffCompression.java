package dev.defocus.codec.tiff;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.LzwInput;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/** The compressions that are read. */
enum TiffCompression {
  NONE(1),
  FAX_ROWS(2),
  FAX_3(3),
  FAX_4(4),
  LZW(5),
  OLD_JPEG(6),
  JPEG(7),
  DEFLATE(8),
  PACK_BITS(32773),
  OLD_DEFLATE(32946),
  LZMA(34925),
  ZSTANDARD(50000),
  WEBP(50001);

  /** For the dictionary of LZMA's highest level. */
  static final int MAX_DICTIONARY_BYTES = 66 << 20;

  private static final Map<Integer, String> NOT_READ =
      Map.of(
          34661,
          "JBIG",
          33003,
          "JPEG 2000",
          33004,
          "JPEG 2000",
          33005,
          "JPEG 2000",
          34712,
          "JPEG 2000",
          34887,
          "LERC",
          50002,
          "JPEG XL",
          52546,
          "JPEG XL");

  private final int code;

  TiffCompression(int code) {
    this.code = code;
  }

  static TiffCompression of(TiffDirectory tags) {
    int code = tags.number(TiffDirectory.COMPRESSION, NONE.code);
    return Stream.of(values())
        .filter(known -> known.code == code)
        .findFirst()
        .orElseThrow(
            () ->
                TiffSamples.unsupported(
                    NOT_READ.getOrDefault(code, "type " + code) + " compression"));
  }

  int code() {
    return code;
  }

  boolean isFax() {
    return this == FAX_ROWS || this == FAX_3 || this == FAX_4;
  }

  /** Whether each block is a picture in another format. */
  boolean holdsPictures() {
    return this == JPEG || this == OLD_JPEG || this == WEBP;
  }

  boolean mayPredict() {
    return this != NONE && this != PACK_BITS && !isFax();
  }

  /** The rows of a block that is so many pixels wide. */
  InputStream unpack(Bytes block, int width, TiffDirectory tags) throws IOException {
    InputStream data =
        tags.number(TiffDirectory.FILL_ORDER, 1) == 2
            ? new ReversedBits(block.stream())
            : block.stream();
    return switch (this) {
      case FAX_ROWS, FAX_3, FAX_4 ->
          new FaxInput(data, width, this, (tags.number(TiffDirectory.FAX_OPTIONS, 0) & 1) != 0);
      // Either kind starts with the code 256, whose bits show their order.
      case LZW ->
          block.has(0, "\0") && (block.u8(1) & 1) != 0
              ? LzwInput.gif(data, Byte.SIZE)
              : LzwInput.tiff(data);
      case DEFLATE, OLD_DEFLATE -> new InflaterInputStream(data);
      case PACK_BITS -> new DecoderStream(data, new PackBitsDecoder(), 256);
      case LZMA ->
          new SingleXZInputStream(data, MAX_DICTIONARY_BYTES >> 10, BasicArrayCache.getInstance());
      case ZSTANDARD -> zstandard(data);
      case NONE, OLD_JPEG, JPEG, WEBP -> data;
    };
  }

  private static InputStream zstandard(InputStream data) throws IOException {
    try {
      return new ZstdInputStreamNoFinalizer(data);
    } catch (LinkageError unavailable) {
      throw ImageException.unsupported(
          "This TIFF has Zstandard compression, whose library does not load on this server. Save it"
              + " with LZW or Deflate.");
    }
  }

  /** For the fill order in which each byte's lowest bit comes first. */
  private static final class ReversedBits extends InputStream {
    private final InputStream bytes;

    ReversedBits(InputStream bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() throws IOException {
      int value = bytes.read();
      return value < 0 ? value : Integer.reverse(value) >>> 24;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = bytes.read(into, at, length);
      for (int i = at; i < at + count; i++) {
        into[i] = (byte) (Integer.reverse(into[i]) >>> 24);
      }
      return count;
    }
  }
}
