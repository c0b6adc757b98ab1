package dev.defocus.codec.helper;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.Warnings;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.util.Optional;

/** A file whose native library runs in helpers. */
public record IsolatedFile(Codec codec, Bytes file, ProcessPool pool) {

  /** As {@link Codec#open}. */
  public Decoder open(Warnings warnings) {
    Remote picture = describe(FilePart.PICTURE).orElseThrow();
    picture.description.warnings().forEach(warnings::add);
    return picture;
  }

  /** As {@link Codec#openingMemory}. */
  public Footprint openingMemory(boolean searched) {
    Footprint own = codec.openingMemory(file, searched);
    return codec.isolation() == Codec.Isolation.PIXELS ? own : inHelper(own);
  }

  private Footprint inHelper(Footprint work) {
    return Footprint.offHeap(ProcessPool.WORKER_BYTES + file.size() + work.total());
  }

  private Optional<Remote> describe(FilePart part) {
    Optional<Description> found =
        codec.isolation() == Codec.Isolation.PIXELS
            ? part.open(codec, file).map(FilePart.Opened::description)
            : client().describe(file, part, openingMemory(true).total());
    return found.map(description -> new Remote(this, part, description));
  }

  private CodecClient client() {
    return new CodecClient(pool, codec.format());
  }

  private record Remote(IsolatedFile source, FilePart part, Description description)
      implements Decoder, Contents {

    @Override
    public Header header() {
      return description.header();
    }

    /** Our copy of the image gets its pages only when the helper has freed all but its own. */
    @Override
    public Footprint workingMemory() {
      return source.inHelper(
          Footprint.offHeap(
              Math.max(description.workingMemory().total(), header().layout().bytes())));
    }

    @Override
    public void decode(Image into, PixelStore store, Workers workers) {
      long expected = workingMemory().total() + into.layout().bytes();
      source.client().decode(source.file, part, into, expected, workers);
    }

    @Override
    public Layout largest() {
      return description.largest();
    }

    @Override
    public Decoder asDepthMap() {
      return source.describe(FilePart.AS_DEPTH_MAP).orElseThrow();
    }

    @Override
    public MapScale scale() {
      return description.scale();
    }

    @Override
    public Contents contents() {
      return part == FilePart.PICTURE ? this : Contents.NONE;
    }

    @Override
    public Optional<Found> find(Embedded kind, Opener files) {
      return source
          .describe(FilePart.of(kind))
          .map(map -> new Found(map, map.scale(), null, map.description.stretched()));
    }

    @Override
    public Optional<Gains> gainMap(Opener files) {
      return source
          .describe(FilePart.GAINS)
          .map(codes -> new Gains(codes, requireNonNull(codes.description.gains())));
    }

    @Override
    public boolean hasGainMap() {
      return description.hasGainMap();
    }
  }
}
