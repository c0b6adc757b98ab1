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
public record IsolatedFile(Codec codec, Bytes file, HelperPool pool) {

  /** As {@link Codec#open}. */
  public Decoder open(Warnings warnings) {
    Remote picture = describe(Part.PICTURE).orElseThrow();
    picture.description.warnings().forEach(warnings::add);
    return picture;
  }

  /** As {@link Codec#openingMemory}. */
  public Footprint openingMemory(boolean searched) {
    Footprint own = codec.openingMemory(file, searched);
    return codec.isolation() == Codec.Isolation.PIXELS ? own : inHelper(own);
  }

  private Footprint inHelper(Footprint work) {
    return Footprint.offHeap(HelperPool.HELPER_BYTES + file.size() + work.total());
  }

  private Optional<Remote> describe(Part part) {
    Optional<Description> found =
        codec.isolation() == Codec.Isolation.PIXELS
            ? part.open(codec, file).map(Part.Opened::description)
            : courier().describe(file, part, openingMemory(true).total());
    return found.map(description -> new Remote(this, part, description));
  }

  private Courier courier() {
    return new Courier(pool, codec.format());
  }

  private record Remote(IsolatedFile source, Part part, Description description)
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
      source.courier().decode(source.file, part, into, expected, workers);
    }

    @Override
    public Layout largest() {
      return description.largest();
    }

    @Override
    public Decoder asDepthMap() {
      return source.describe(Part.AS_DEPTH_MAP).orElseThrow();
    }

    @Override
    public MapScale scale() {
      return description.scale();
    }

    @Override
    public Contents contents() {
      return part == Part.PICTURE ? this : Contents.NONE;
    }

    @Override
    public Optional<Found> find(Embedded kind, Opener files) {
      return source
          .describe(Part.of(kind))
          .map(map -> new Found(map, map.scale(), null, map.description.stretched()));
    }

    @Override
    public Optional<Gains> gainMap(Opener files) {
      return source
          .describe(Part.GAINS)
          .map(codes -> new Gains(codes, requireNonNull(codes.description.gains())));
    }

    @Override
    public boolean hasGainMap() {
      return description.hasGainMap();
    }
  }
}
