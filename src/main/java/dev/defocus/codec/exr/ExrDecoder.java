package dev.defocus.codec.exr;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.ExrFrame;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.Storage;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.format.Windows;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.image.ToneCurve;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Optional;

/**
 * Reads one layer of an OpenEXR file: its display window and any overscan that is asked for, with
 * zeros where nothing is stored.
 */
final class ExrDecoder implements Decoder {
  private static final int MOST_AT_ONCE = 8;

  /** A chunk as it is stored, as it is unpacked, and in two scratch buffers. */
  private static final int COPIES = 4;

  private final LibOpenExr library;
  private final Bytes file;
  private final ExrLayer layer;
  private final Optional<ExrLayer> depth;
  private final Header header;
  private final Window area;
  private final Window data;
  private final Window first;

  ExrDecoder(
      LibOpenExr library,
      Bytes file,
      ExrLayer layer,
      ColourEncoding colour,
      Optional<ExrLayer> depth) {
    this(library, file, layer, colour, depth, layer.part().display());
  }

  private ExrDecoder(
      LibOpenExr library,
      Bytes file,
      ExrLayer layer,
      ColourEncoding colour,
      Optional<ExrLayer> depth,
      Window area) {
    this.library = library;
    this.file = file;
    this.layer = layer;
    this.depth = depth;
    ExrPart part = layer.part();
    this.area = area;
    this.data = part.data();
    this.first = part.firstChunk();
    if (part.compression() >= ExrPart.FIRST_DWA && !library.readsDwa()) {
      throw ImageException.unsupported(
          "This OpenEXR file has DWA compression, which needs OpenEXR %s on the server, as in Debian 13. It has %s. Export the file with ZIP or PIZ."
              .formatted(LibOpenExr.WITH_DWA, library.name()));
    }
    if (!layer.isSampledAsUsual()) {
      throw ImageException.unsupported(
          "This OpenEXR file has subsampled channels other than the usual chroma. Export it as"
              + " RGB.");
    }
    this.header =
        new Header(area.layout(layer.channels()), Orientation.UPRIGHT, colour, part.resolution());
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Layout largest() {
    Layout stored = data.layout(layer.channels());
    return stored.pixels() > header.layout().pixels() ? stored : header.layout();
  }

  @Override
  public Optional<ExrFrame> exrFrame() {
    boolean depthBeside = depth.isPresent() && layer.kind() != ExrLayer.Kind.DEPTH;
    return Optional.of(new ExrFrame(windows(), layer.part().pixelAspect(), depthBeside));
  }

  @Override
  public Decoder withOverscan() {
    return new ExrDecoder(library, file, layer, header.colour(), depth, windows().whole());
  }

  private Windows windows() {
    return new Windows(layer.part().display(), data);
  }

  @Override
  public Storage storage() {
    return layer.places().keySet().stream().allMatch(channel -> channel.type() == ExrChannel.HALF)
        ? Storage.HALF_FLOATS
        : Storage.USUAL;
  }

  @Override
  public Metadata metadata() {
    return ExrMetadata.read(layer.part());
  }

  @Override
  public Footprint workingMemory() {
    long pixelBytes = layer.part().channels().stream().mapToInt(ExrChannel::sampleBytes).sum();
    double pixels =
        Math.min(
            (double) MOST_AT_ONCE * first.width() * first.height(),
            (double) data.width() * data.height());
    long rows = 2L * MOST_AT_ONCE * first.width() * header.layout().pixelBytes();
    // The library keeps a copy of the header.
    return new Footprint(rows, (long) Math.min(1e15, COPIES * pixelBytes * pixels) + file.size());
  }

  @Override
  public MapScale scale() {
    return new MapScale.Unstated(
        1, layer.isUnrealDepth() ? 0.01 : 1, layer.kind() == ExrLayer.Kind.DEPTH);
  }

  @Override
  public Decoder asDepthMap() {
    return depth.map(this::of).orElse(this);
  }

  @Override
  public Contents contents() {
    return (kind, _) ->
        depth
            .filter(_ -> kind == Embedded.DEPTH)
            .map(this::of)
            .map(map -> new Contents.Found(map, map.scale(), null, false));
  }

  private Decoder of(ExrLayer other) {
    return new ExrDecoder(
        library, file, other, ColourEncoding.of(ToneCurve.LINEAR), Optional.empty());
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    checkStructure();
    Window shown = data.within(area);
    if (!shown.isEmpty()) {
      ExrChunks.with(library, file, layer.part(), chunks -> read(chunks, shown, into, workers));
      if (layer.kind() == ExrLayer.Kind.LUMINANCE_CHROMA) {
        LuminanceChroma.toRgb(into, area, shown, layer.chromaStep(), workers);
      }
    }
  }

  /** Before the library makes room for what the header promises. */
  private void checkStructure() {
    double chunks =
        (double) Math.ceilDiv(data.width(), first.width())
            * Math.ceilDiv(data.height(), first.height());
    if (chunks * Long.BYTES > file.size()) {
      throw ImageException.damaged(ExrCodec.FORMAT, "it is too short for the size in its header");
    }
    int mostStep = layer.part().isTiled() ? 1 : 16;
    for (ExrChannel channel : layer.part().channels()) {
      if (Math.max(channel.stepX(), channel.stepY()) > mostStep
          || data.left() % channel.stepX() != 0
          || data.width() % channel.stepX() != 0
          || data.top() % channel.stepY() != 0) {
        throw ImageException.damaged(ExrCodec.FORMAT, "a channel's sampling does not fit its size");
      }
    }
  }

  private void read(ExrChunks chunks, Window shown, Image into, Workers workers) {
    long left = (shown.left() - data.left()) / first.width();
    long top = (shown.top() - data.top()) / first.height();
    long columns = Math.ceilDiv(shown.right() - data.left(), first.width()) - left;
    long rows = Math.ceilDiv(shown.bottom() - data.top(), first.height()) - top;
    workers.forEach(
        MOST_AT_ONCE,
        lane -> {
          long count = columns * rows;
          for (long i = count * lane / MOST_AT_ONCE; i < count * (lane + 1) / MOST_AT_ONCE; i++) {
            workers.checkpoint();
            Window chunk =
                new Window(
                        data.left() + (left + i % columns) * first.width(),
                        data.top() + (top + i / columns) * first.height(),
                        first.width(),
                        first.height())
                    .within(data);
            chunks.unpack(chunk, bytes(chunk), samples -> place(samples, chunk, into));
          }
        });
  }

  private long bytes(Window chunk) {
    return layer.part().channels().stream().mapToLong(channel -> channel.bytes(chunk)).sum();
  }

  private void place(Bytes samples, Window chunk, Image into) {
    Window shown = chunk.within(area);
    int count = into.channels().count();
    float[] pixels = new float[count * (int) chunk.width()];
    long at = 0;
    for (long y = chunk.top(); y < shown.bottom(); y++) {
      for (ExrChannel channel : layer.part().channels()) {
        long size = channel.rowBytes(chunk, y);
        Integer place = layer.places().get(channel);
        if (place != null) {
          channel.read(samples.slice(at, size), pixels, place, count * channel.stepX());
        }
        at += size;
      }
      if (y >= shown.top()) {
        MemorySegment run =
            into.run(
                (int) (shown.left() - area.left()), (int) (y - area.top()), (int) shown.width());
        int skipped = (int) (shown.left() - chunk.left());
        MemorySegment.copy(
            pixels, count * skipped, run, JAVA_FLOAT_UNALIGNED, 0, count * (int) shown.width());
      }
    }
  }
}
