package dev.defocus.codec.webp;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.Storage;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.spi.Animation;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Dropped;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;

/** Reads a still WebP, or an animation's first frame in its place on a transparent canvas. */
final class WebpDecoder implements Decoder {
  private final Bytes file;
  private final WebpChunks.Run run;
  private final List<WebpChunks.Chunk> chunks;
  private final WebpFrame picture;

  /** The part of the canvas that the picture covers. */
  private final Window area;

  private final Header header;

  WebpDecoder(Bytes file, Warnings warnings) {
    this.file = file;
    run = WebpChunks.ofFile(file);
    chunks = run.chunks();
    if (chunks.stream().filter(chunk -> chunk.name().equals("ANMF")).count() > 1) {
      warnings.add(Dropped.FRAMES);
    }
    Optional<Bytes> frame = WebpChunks.find(chunks, "ANMF");
    picture = frame.map(WebpAnimation::pixels).orElseGet(() -> new WebpFrame(chunks));
    Layout canvas =
        WebpChunks.find(chunks, "VP8X")
            .map(
                fields ->
                    picture
                        .layout()
                        .sized(1 + WebpChunks.u24(fields, 4), 1 + WebpChunks.u24(fields, 7)))
            .orElse(picture.layout());
    boolean covers = canvas.equals(picture.layout());
    if (frame.isEmpty() && !covers) {
      throw WebpAnimation.misfit();
    }
    area =
        frame
            .map(fields -> WebpAnimation.frame(fields, Window.of(canvas)).area())
            .orElse(Window.of(canvas));
    Exif exif = WebpChunks.find(chunks, "EXIF").map(Exif::read).orElse(Exif.NONE);
    header =
        new Header(
            covers ? canvas : canvas.with(Channels.RGBA),
            exif.orientation(),
            WebpChunks.find(chunks, "ICCP")
                .map(profile -> IccProfiles.read(profile, false, ColourEncoding.SRGB, warnings))
                .orElse(ColourEncoding.SRGB),
            exif.resolution());
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Optional<Animation> animation() {
    int plays = WebpChunks.find(chunks, "ANIM").map(fields -> fields.u16(4)).orElse(0);
    return WebpChunks.find(chunks, "ANMF")
        .map(
            _ ->
                new WebpAnimation(
                    run.bytes(), WebpChunks.isCut(file), Window.of(header.layout()), plays));
  }

  @Override
  public Storage storage() {
    return picture.isLossy() ? Storage.USUAL : Storage.LOSSLESS;
  }

  @Override
  public Metadata metadata() {
    return new MetadataReader()
        .xmp(() -> WebpChunks.find(chunks, "XMP ").stream())
        .exif(() -> WebpChunks.find(chunks, "EXIF").stream())
        .result();
  }

  @Override
  public Footprint workingMemory() {
    return picture.workingMemory();
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    picture.draw(into, (int) area.left(), (int) area.top(), store, workers);
  }
}
