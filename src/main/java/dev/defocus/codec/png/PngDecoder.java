package dev.defocus.codec.png;

import dev.defocus.codec.ffi.Zlib;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.spi.Alpha;
import dev.defocus.codec.spi.Animation;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Dropped;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.StoredFrame;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a still PNG, or an animation's first frame in its place on a transparent canvas. */
final class PngDecoder implements Decoder {
  private final PngChunks chunks;
  private final PngFrame.Coding coding;

  /** The canvas, with the channels that the file stores. */
  private final Layout stored;

  private final Header header;
  private final StoredFrame.Pixels picture;

  /** The part of the canvas that the picture covers. */
  private final Window area;

  PngDecoder(Bytes file, Zlib zlib, Warnings warnings) {
    chunks = new PngChunks(file, warnings);
    Bytes fields = chunks.find("IHDR").orElseThrow();
    var samples = new PngSamples(fields.u8(8), fields.u8(9), chunks);
    if (fields.u8(10) != 0 || fields.u8(11) != 0 || fields.u8(12) > 1) {
      throw ImageException.damaged(
          PngCodec.FORMAT, "its header names an unknown way of storing rows");
    }
    coding =
        new PngFrame.Coding(samples, fields.u8(12) == 0 ? PngPass.WHOLE : PngPass.INTERLACED, zlib);
    if (control().isPresent()) {
      warnings.add(Dropped.FRAMES);
    }
    Exif exif = chunks.find("eXIf").map(Exif::read).orElse(Exif.NONE);
    stored = new Layout(fields.s32(0), fields.s32(4), samples.channels(), samples.sampleType());
    Optional<StoredFrame> frame =
        chunks
            .firstControl()
            .map(control -> PngAnimation.frame(control, chunks.data(), coding, stored));
    picture =
        frame.map(StoredFrame::pixels).orElseGet(() -> new PngFrame(coding, stored, chunks.data()));
    area = frame.map(StoredFrame::area).orElse(Window.of(stored));
    header =
        new Header(
            covers() ? stored : stored.with(Channels.of(stored.channels().isGrey(), true)),
            exif.orientation(),
            PngColour.read(chunks, samples.channels().isGrey(), warnings),
            chunks.find("pHYs").map(PngDecoder::resolution).orElse(exif.resolution()));
  }

  /** The numbers of frames and plays. An animation of one frame counts as a still. */
  private Optional<Bytes> control() {
    return chunks.find("acTL").filter(control -> control.size() >= 8 && control.u32(0) > 1);
  }

  private boolean covers() {
    return picture.layout().equals(stored);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Optional<Animation> animation() {
    return control().map(control -> new PngAnimation(chunks, control, coding, stored));
  }

  @Override
  public Metadata metadata() {
    return PngText.read(chunks);
  }

  @Override
  public Footprint workingMemory() {
    return picture.workingMemory().plus(Footprint.offHeap(covers() ? 0 : picture.layout().bytes()));
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    if (covers()) {
      picture.decode(into, store, workers);
      return;
    }
    Image part = Image.blank(picture.layout(), store);
    picture.decode(part, store, workers);
    Alpha.place(part, (int) area.left(), (int) area.top(), into, workers);
  }

  private static @Nullable Resolution resolution(Bytes chunk) {
    if (chunk.size() != 9) {
      return null;
    }
    return chunk.u8(8) == 1
        ? Resolution.ofStated(
            chunk.u32(0) / 100.0, chunk.u32(4) / 100.0, Resolution.Unit.CENTIMETRE)
        : Resolution.ofStated((double) chunk.u32(0), (double) chunk.u32(4), Resolution.Unit.NONE);
  }
}
