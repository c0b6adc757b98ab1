package dev.defocus.service.job;

import dev.defocus.lens.optics.Guide;
import java.lang.foreign.MemorySegment;

/** An uploaded depth map or mask, and how to use it. */
public record MapUpload(MemorySegment file, Guide guide) {
  /** What to call it in a message. */
  public String title() {
    return guide instanceof Guide.Mask ? "The mask" : "The depth map";
  }
}
