package dev.defocus.codec.isolation;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.ExrFrame;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.Storage;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.PixelStore;
import dev.defocus.process.ProcessPool;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.Optional;

/** A file whose native library runs in worker processes. */
public record IsolatedFile(Codec codec, Bytes file, ProcessPool pool) {

  /**
   * Reads the file's header, as {@link Codec#open} does, and gives a decoder that calls a worker.
   */
  public Decoder open(Warnings warnings) {
    Remote picture = describe(FilePart.PICTURE).orElseThrow();
    picture.description.warnings().forEach(warnings::add);
    return picture;
  }

  /** The codec's {@link Codec#openingMemory}, with the worker's own if headers are read there. */
  public Footprint openingMemory(boolean searched) {
    Footprint own = codec.openingMemory(file, searched);
    return readsHeadersHere() ? own : inWorker(own).plus(Footprint.offHeap(pool.workerBytes()));
  }

  private boolean readsHeadersHere() {
    return codec.isolation() == Codec.Isolation.PIXELS;
  }

  /** A worker holds its own copy of the file, and all of its memory is off the service's heap. */
  private Footprint inWorker(Footprint work) {
    return Footprint.offHeap(file.size() + work.total());
  }

  private Optional<Remote> describe(FilePart part) {
    Optional<Description> found =
        readsHeadersHere()
            ? part.open(codec, file).map(FilePart.Opened::description)
            : describeInWorker(part);
    return found.map(description -> new Remote(this, part, false, description));
  }

  private Optional<Description> describeInWorker(FilePart part) {
    Footprint memory = inWorker(codec.openingMemory(file, true));
    try (var _ = MemoryLedger.charge(memory)) {
      Optional<Description> found = client().describe(file, part, memory.total());
      byte[] profile = found.isPresent() ? found.get().header().colour().profile() : null;
      if (profile != null) {
        IccProfiles.charge(profile.length);
      }
      return found;
    }
  }

  private Metadata metadata() {
    if (readsHeadersHere()) {
      return codec.open(file, new Warnings()).metadata();
    }
    Footprint memory = inWorker(codec.openingMemory(file, false).plus(MetadataReader.MOST_MEMORY));
    try (var _ = MemoryLedger.charge(memory)) {
      return client().metadata(file, memory.total());
    }
  }

  private CodecClient client() {
    return new CodecClient(pool, codec.format());
  }

  /** One part of the file, as a worker described it. */
  private record Remote(
      IsolatedFile source, FilePart part, boolean overscan, Description description)
      implements Decoder, Contents {

    @Override
    public Header header() {
      return description.header();
    }

    /**
     * Counts the larger of the decoder's scratch and the worker's image, not their sum. The worker
     * frees its scratch before it sends the pixels, and our own image takes no memory until they
     * arrive.
     */
    @Override
    public Footprint workingMemory() {
      return source.inWorker(
          Footprint.offHeap(
              Math.max(description.workingMemory().total(), header().layout().bytes())));
    }

    @Override
    public Footprint processMemory() {
      return Footprint.offHeap(source.pool.workerBytes());
    }

    @Override
    public void decode(Image into, PixelStore store, Workers workers) {
      long expected = workingMemory().total() + into.layout().bytes();
      source.client().decode(source.file, part, overscan, into, expected, workers);
    }

    @Override
    public Layout largest() {
      return description.largest();
    }

    @Override
    public Optional<ExrFrame> exrFrame() {
      return Optional.ofNullable(description.exrFrame());
    }

    /** Only OpenEXR has overscan, and its headers are read in this process. */
    @Override
    public Decoder withOverscan() {
      if (description.exrFrame() == null) {
        return this;
      }
      Decoder whole = part.open(source.codec, source.file).orElseThrow().decoder().withOverscan();
      return new Remote(source, part, true, description.resizedBy(whole));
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
    public Storage storage() {
      return description.storage();
    }

    @Override
    public int frames() {
      return description.frames();
    }

    @Override
    public Metadata metadata() {
      return source.metadata();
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
