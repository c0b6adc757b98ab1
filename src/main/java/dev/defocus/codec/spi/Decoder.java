package dev.defocus.codec.spi;

import dev.defocus.codec.format.ExrFrame;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.Storage;
import dev.defocus.image.Coverage;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.MapScale;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.Optional;

/** Reads one file. Its constructor reads the header, and allocates nothing large. */
public interface Decoder {
  Header header();

  /** The memory that decoding takes besides the image itself. */
  Footprint workingMemory();

  /** The fixed memory of the worker process that it runs in, if it runs in one. */
  default Footprint processMemory() {
    return Footprint.NONE;
  }

  /** Whether decoding keeps several threads busy. */
  default boolean isParallel() {
    return false;
  }

  /** Fills a black image of the header's layout. */
  void decode(Image into, PixelStore store, Workers workers);

  /** The largest picture that the file holds for this one, if that may be cropped from it. */
  default Layout largest() {
    return header().layout();
  }

  /**
   * A decoder of the same picture at a size that is up to so many times smaller, if the format
   * makes that quicker. Its sides are rounded up.
   */
  default Decoder reducedBy(int most) {
    return this;
  }

  /**
   * Where the picture lies in the pixels as they are stored, which is not all of them if they are
   * reduced.
   */
  default Coverage coverage() {
    return Coverage.whole(header().layout());
  }

  default Optional<ExrFrame> exrFrame() {
    return Optional.empty();
  }

  /** A decoder of the same picture with what the file stores around it, which is its overscan. */
  default Decoder withOverscan() {
    return this;
  }

  /** What to read of a file that was sent as a depth map. */
  default Decoder asDepthMap() {
    return this;
  }

  /** What the samples stand for, if the file is a depth map. */
  default MapScale scale() {
    return MapScale.of(header().layout().sampleType());
  }

  default Storage storage() {
    return Storage.USUAL;
  }

  /** Reads what the file says about its picture. Damage is noted in the result, and not thrown. */
  default Metadata metadata() {
    return Metadata.NONE;
  }

  /** The number of frames or pages. Counting them may walk through the whole file. */
  default int frames() {
    return animation().map(Animation::count).orElse(1);
  }

  /**
   * The file's frames, if it is stored as an animation and we read its later frames. There may be
   * only one.
   */
  default Optional<Animation> animation() {
    return Optional.empty();
  }

  default Contents contents() {
    return Contents.NONE;
  }
}
