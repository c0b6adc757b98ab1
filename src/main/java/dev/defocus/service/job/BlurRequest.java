package dev.defocus.service.job;

import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** One validated request to blur an image. */
public record BlurRequest(
    MemorySegment image,
    @Nullable MapSource guidance,
    KernelOptions kernel,
    BlurOptions options,
    OutputOptions output,
    BlurView view) {
  public @Nullable BlurMode guide() {
    return guidance == null ? null : guidance.mode();
  }
}
