package dev.defocus.codec.gif;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Animation;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Delay;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.codec.spi.StoredFrame;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.work.Checkpoint;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The frames of a GIF, as browsers read them. */
final class GifAnimation implements Animation {
  /** Another label for the extension that says how often an animation is repeated. */
  private static final String OLD_LOOP_LABEL = "!\377\013ANIMEXTS1.0\003\001";

  private static final long NONE = -1;

  /** The positions of a frame's block and of the extension that says how it is shown, if any. */
  private record Found(long frame, long control) {}

  private final GifBlocks blocks;
  private final Bytes file;
  private final Found first;
  private final Window canvas;

  /** Reads up to the first frame's header. */
  GifAnimation(GifBlocks blocks) {
    this.blocks = blocks;
    this.file = blocks.file();
    this.first = skipExtensions(blocks.first());
    if (file.u8(first.frame) != GifBlocks.FRAME) {
      throw ImageException.damaged(GifCodec.FORMAT, "it has no image data");
    }
    // Browsers grow a canvas that is too small for its first frame, and cut later frames to it.
    this.canvas =
        new Window(0, 0, blocks.width(), blocks.height())
            .around(GifFrame.stated(blocks, first.frame));
  }

  private Found skipExtensions(long from) {
    long control = NONE;
    long at = from;
    for (; blocks.kind(at) == GifBlocks.EXTENSION; at = blocks.after(at)) {
      Checkpoint.pass();
      control = file.u8(at + 1) == GifBlocks.GRAPHIC_CONTROL ? at : control;
    }
    return new Found(at, control);
  }

  GifFrame first() {
    return pixels(first);
  }

  boolean hasSecondFrame() {
    try {
      return blocks.kind(skipExtensions(blocks.after(first.frame)).frame) == GifBlocks.FRAME;
    } catch (OutsideFileException endsAfterTheFirstFrame) {
      return false;
    }
  }

  /** The file counts the repeats after the first play, and without a count there are none. */
  @Override
  public int plays() {
    OptionalLong at = blocks.find(GifBlocks.LOOP_LABEL, OLD_LOOP_LABEL);
    if (at.isEmpty()) {
      return 1;
    }
    int repeats = file.u16(at.getAsLong() + GifBlocks.LOOP_LABEL.length());
    return repeats == 0 ? 0 : repeats + 1;
  }

  @Override
  public Cursor frames(Warnings warnings) {
    return new Cursor() {
      private @Nullable Found last;

      @Override
      public Optional<StoredFrame> next() {
        Found found = last == null ? first : skipExtensions(blocks.after(last.frame));
        if (blocks.kind(found.frame) != GifBlocks.FRAME) {
          checkEnd(found, warnings);
          return Optional.empty();
        }
        last = found;
        GifFrame pixels = pixels(found);
        if (pixels.palette().size() == 0) {
          warnings.add(GifDecoder.NO_PALETTE);
        }
        return Optional.of(stored(found, pixels));
      }
    };
  }

  /** A GIF does not say how many frames it has, so only its trailer shows that none is lost. */
  private void checkEnd(Found found, Warnings warnings) {
    if (blocks.kind(found.frame) == GifBlocks.TRAILER) {
      return;
    }
    if (found.frame < file.size()) {
      throw ImageException.damaged(GifCodec.FORMAT, "what follows a frame is not a block");
    }
    if (found.control != NONE) {
      throw ImageException.damaged(GifCodec.FORMAT, "it ends before a frame that it announces");
    }
    warnings.add(
        WarningCode.END_MARKER_MISSING,
        "The GIF lacks its end marker, so it may have been cut off between two frames.");
  }

  private int flags(Found found) {
    return found.control == NONE ? 0 : file.u8(found.control + 3);
  }

  private GifFrame pixels(Found found) {
    int transparent = (flags(found) & 1) == 0 ? -1 : file.u8(found.control + 6);
    return new GifFrame(blocks, found.frame, transparent, canvas);
  }

  private StoredFrame stored(Found found, GifFrame pixels) {
    return new StoredFrame(
        pixels,
        (int) pixels.area().left(),
        (int) pixels.area().top(),
        new Delay(found.control == NONE ? 0 : file.u16(found.control + 4), 100),
        /* blends= */ true,
        switch ((flags(found) >> 2) & 7) {
          case 2 -> StoredFrame.Disposal.CLEAR;
          // Some writers take the third method to be the third bit, and browsers allow for that.
          case 3, 4 -> StoredFrame.Disposal.RESTORE;
          default -> StoredFrame.Disposal.KEEP;
        });
  }
}
