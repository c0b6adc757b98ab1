package dev.defocus.codec.gif;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.spi.Animation;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Dropped;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warning;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Optional;

/** Reads a GIF's first frame, in its place on a transparent canvas. */
final class GifDecoder implements Decoder {
  static final Warning NO_PALETTE =
      new Warning(
          WarningCode.PALETTE_MISSING, "The GIF has no palette, so it is black, as in browsers.");

  private final GifBlocks blocks;
  private final GifAnimation animation;
  private final GifFrame frame;
  private final Header header;

  GifDecoder(Bytes file, Warnings warnings) {
    blocks = new GifBlocks(file);
    animation = new GifAnimation(blocks);
    frame = animation.first();
    if (frame.palette().size() == 0) {
      warnings.add(NO_PALETTE);
    }
    if (animation.hasSecondFrame()) {
      warnings.add(Dropped.FRAMES);
    }
    Layout canvas = frame.canvas().sized(frame.layout());
    header =
        new Header(
            canvas.equals(frame.layout()) ? canvas : canvas.with(Channels.RGBA),
            Orientation.UPRIGHT,
            ColourEncoding.SRGB,
            null);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Optional<Animation> animation() {
    return Optional.of(animation);
  }

  @Override
  public Metadata metadata() {
    return new MetadataReader()
        .xmp(() -> blocks.find(GifBlocks.XMP_LABEL).stream().mapToObj(this::xmp))
        .result();
  }

  private Bytes xmp(long block) {
    long start = block + GifBlocks.XMP_LABEL.length();
    return blocks.file().slice(start, blocks.end(block) - GifBlocks.XMP_END_BYTES - start);
  }

  @Override
  public Footprint workingMemory() {
    return frame.workingMemory();
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    frame.draw(into, (int) frame.area().left(), (int) frame.area().top(), workers);
  }
}
