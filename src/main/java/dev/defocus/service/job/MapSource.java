package dev.defocus.service.job;

import dev.defocus.codec.format.Embedded;
import dev.defocus.lens.optics.BlurMode;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What says where to blur.
 *
 * @param upload the guide's map, or null if it needs none or that is inside the image
 */
public record MapSource(BlurMode mode, @Nullable MemorySegment upload) {
  /** What to look for inside the image. */
  public Optional<Embedded> embedded() {
    return mode instanceof BlurMode.Mapped && upload == null
        ? Optional.of(mode instanceof BlurMode.Mask ? Embedded.MATTE : Embedded.DEPTH)
        : Optional.empty();
  }

  /** What to call the map in a message. */
  public String title() {
    return embedded()
        .map(kind -> "The embedded " + kind.title())
        .orElse(mode instanceof BlurMode.Mask ? "The mask" : "The depth map");
  }
}
