package dev.defocus.service.job;

import dev.defocus.kernel.Polygon;
import dev.defocus.kernel.model.KernelSpec;
import java.lang.foreign.MemorySegment;

/** The kernel that a caller asked for: a round one, a polygon, or a picture of an aperture. */
public sealed interface KernelOptions {
  /** A round kernel of complex Gaussian components. */
  record Round(KernelSpec spec) implements KernelOptions {}

  /** A bladed iris, with an outline as soft as that of a disc with this transition. */
  record Blades(Polygon polygon, double transition) implements KernelOptions {}

  /** An uploaded picture of an aperture, with its clockwise rotation in degrees. */
  record Drawn(MemorySegment file, double rotation, double transition) implements KernelOptions {}
}
