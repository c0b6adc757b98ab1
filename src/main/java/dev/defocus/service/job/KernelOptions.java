package dev.defocus.service.job;

import dev.defocus.kernel.Polygon;
import dev.defocus.kernel.model.KernelSpec;
import java.lang.foreign.MemorySegment;

/** What a caller wants a point of light to open into. */
public sealed interface KernelOptions {
  /** A kernel of components. */
  record Round(KernelSpec spec) implements KernelOptions {}

  /** An iris, with an outline as soft as that of a disc with this transition. */
  record Blades(Polygon polygon, double transition) implements KernelOptions {}

  /** An uploaded picture, turned by so many degrees clockwise. */
  record Drawn(MemorySegment file, double rotation, double transition) implements KernelOptions {}
}
