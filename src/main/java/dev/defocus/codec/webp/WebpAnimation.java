package dev.defocus.codec.webp;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Animation;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Delay;
import dev.defocus.codec.spi.StoredFrame;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.work.Checkpoint;
import java.util.Optional;

/**
 * The frames of an animated WebP.
 *
 * @param run the file's chunks, as far as the file holds them
 * @param cut whether the file is shorter than it says
 */
record WebpAnimation(Bytes run, boolean cut, Window canvas, int plays) implements Animation {
  /** The flag of a frame that replaces its part of the canvas, and does not blend with it. */
  static final int REPLACES = 2;

  private static final int DISPOSES = 1;
  static final int FIELD_BYTES = 16;

  /** The picture in the contents of a frame's chunk. */
  static WebpFrame pixels(Bytes fields) {
    return new WebpFrame(WebpChunks.parse(fields.from(FIELD_BYTES)));
  }

  /** Reads the contents of a frame's chunk. */
  static StoredFrame frame(Bytes fields, Window canvas) {
    int flags = fields.u8(15);
    var frame =
        new StoredFrame(
            pixels(fields),
            2 * WebpChunks.u24(fields, 0),
            2 * WebpChunks.u24(fields, 3),
            new Delay(WebpChunks.u24(fields, 12), 1000),
            (flags & REPLACES) == 0,
            (flags & DISPOSES) == 0 ? StoredFrame.Disposal.KEEP : StoredFrame.Disposal.CLEAR);
    if (!canvas.around(frame.area()).equals(canvas)) {
      throw misfit();
    }
    return frame;
  }

  static ImageException misfit() {
    return ImageException.damaged(WebpCodec.FORMAT, "its picture does not fit its canvas");
  }

  @Override
  public Cursor frames(Warnings warnings) {
    return new Cursor() {
      private long at;

      // Metadata comes behind the last frame, so a cut in it loses none.
      private boolean inMetadata;

      @Override
      public Optional<StoredFrame> next() {
        while (at < run.size()) {
          Checkpoint.pass();
          inMetadata = run.has(at, "EXIF") || run.has(at, "XMP ");
          Optional<WebpChunks.Chunk> chunk = WebpChunks.at(run, at);
          if (chunk.isEmpty()) {
            break;
          }
          at += chunk.get().storedBytes();
          if (chunk.get().name().equals("ANMF")) {
            return Optional.of(frame(chunk.get().contents(), canvas));
          }
        }
        if ((cut || at + WebpChunks.CHUNK_HEADER_BYTES <= run.size()) && !inMetadata) {
          throw ImageException.damaged(WebpCodec.FORMAT, "it ends before its last frame does");
        }
        return Optional.empty();
      }
    };
  }
}
