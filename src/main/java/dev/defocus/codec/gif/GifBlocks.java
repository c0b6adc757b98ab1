package dev.defocus.codec.gif;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.Checkpoint;
import java.util.OptionalLong;

/** Finds the blocks of a GIF file, each of which is a frame or an extension. */
record GifBlocks(Bytes file) {
  static final int EXTENSION = 0x21;
  static final int FRAME = 0x2c;
  static final int TRAILER = 0x3b;
  static final int GRAPHIC_CONTROL = 0xf9;

  /** The flag of a header or frame that says that a palette follows it. */
  static final int HAS_PALETTE = 0x80;

  /** The start of the extension that says how often an animation is repeated. */
  static final String LOOP_LABEL = "!\377\013NETSCAPE2.0\003\001";

  static final String XMP_LABEL = "!\377\013XMP DataXMP";

  /**
   * XMP is stored whole, and ends in so many bytes that lead any reader of sub-blocks to its end.
   */
  static final int XMP_END_BYTES = 258;

  private static final int HEADER_BYTES = 13;
  private static final int FRAME_HEADER_BYTES = 10;

  GifBlocks {
    file = file.littleEndian();
  }

  int width() {
    return file.u16(6);
  }

  int height() {
    return file.u16(8);
  }

  /** The palette of the frames that have none of their own. It may be empty. */
  Bytes globalPalette() {
    return palette(HEADER_BYTES, file.u8(10));
  }

  /** The own palette of the frame at a position. It may be empty. */
  Bytes localPalette(long frame) {
    return palette(frame + FRAME_HEADER_BYTES, file.u8(frame + FRAME_HEADER_BYTES - 1));
  }

  private Bytes palette(long at, int flags) {
    return file.slice(at, (flags & HAS_PALETTE) == 0 ? 0 : 6L << (flags & 7));
  }

  /** Where the coded pixels of the frame at a position start. */
  long data(long frame) {
    return frame + FRAME_HEADER_BYTES + localPalette(frame).size();
  }

  long first() {
    return skipPadding(HEADER_BYTES + globalPalette().size());
  }

  /** The position of the next block, which is the file's size if the file ends before it. */
  long after(long block) {
    return skipPadding(end(block));
  }

  /** The position behind a block. A file may end without its last block's terminator. */
  long end(long block) {
    long at = file.u8(block) == FRAME ? data(block) + 1 : block + 2;
    while (at != file.size() && file.u8(at) != 0) {
      Checkpoint.pass();
      at += file.u8(at) + 1;
    }
    return Math.min(file.size(), at + 1);
  }

  /** Some writers end a block twice. */
  private long skipPadding(long from) {
    long at = from;
    while (at < file.size() && file.u8(at) == 0) {
      at++;
    }
    return at;
  }

  /** The first byte of the block at a position, or -1 at the end of the file. */
  int kind(long at) {
    return at < file.size() ? file.u8(at) : -1;
  }

  /** The position of the first extension that starts with one of the labels. */
  OptionalLong find(String... labels) {
    for (long at = first(); kind(at) == EXTENSION || kind(at) == FRAME; at = after(at)) {
      Checkpoint.pass();
      for (String label : labels) {
        if (file.has(at, label)) {
          return OptionalLong.of(at);
        }
      }
    }
    return OptionalLong.empty();
  }
}
